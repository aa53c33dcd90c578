package io.netrel.model;

/** One member of a family target. */
public record NodePair(String from, String to) {}
