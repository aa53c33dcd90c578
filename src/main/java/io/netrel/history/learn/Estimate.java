package io.netrel.history.learn;

/** An estimated time in hours, with the ends of its interval. */
record Estimate(double hours, double low, double high) {}
