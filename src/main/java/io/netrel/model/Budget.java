package io.netrel.model;

/**
 * How much work one network may take.
 *
 * @param products the multiplications that one full exact evaluation may need. Each also takes 4 bytes of memory
 */
public record Budget(long products) {
    public static final Budget DEFAULT = new Budget(60_000_000);

    public Budget {
        if (products < 1) {
            throw new BadInputException("the budget must be at least 1 product, but is " + products);
        }
    }
}
