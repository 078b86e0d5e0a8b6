package dev.riskload.book;

import dev.riskload.input.LargeTable;
import java.io.Serializable;

/**
 * The table behind the scanned risks that have this driver.
 *
 * @param massColumn the column of probabilities or weights, or -1 for equally likely rows
 * @param sumsToOne whether that column holds probabilities
 */
public record ScannedTable(String driver, LargeTable rows, int massColumn, boolean sumsToOne)
    implements Serializable {}
