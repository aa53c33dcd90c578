package io.netrel.model;

/** Sound input that a method does not fit, or that would pass a budget. The message says what to do instead. */
public final class RefusedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public RefusedException(String message) {
        super(message);
    }
}
