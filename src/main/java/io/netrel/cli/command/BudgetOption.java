package io.netrel.cli.command;

import io.netrel.model.Budget;
import picocli.CommandLine.Option;

/** The {@code --budget} option. */
public final class BudgetOption {
    @Option(
            names = "--budget",
            paramLabel = "N",
            description = "The most steps that an exact method may take. Default: ${DEFAULT-VALUE}")
    private long products = Budget.DEFAULT.products();

    public Budget budget() {
        return new Budget(products);
    }
}
