package dev.riskload.job;

import dev.riskload.input.Place;

/** The price at which a unit trades, or the premium quoted for it. */
public record QuotedPrice(double amount, Place place) {}
