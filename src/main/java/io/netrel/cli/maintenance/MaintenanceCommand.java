package io.netrel.cli.maintenance;

import picocli.CommandLine.Command;

/** {@code netrel maintenance}: the parent of {@link CheckWorkCommand} and {@link SuggestCommand}. */
@Command(
        name = "maintenance",
        description = "Check planned work for conflicts, or find the safest window for more.",
        synopsisSubcommandLabel = "WHAT",
        subcommands = {CheckWorkCommand.class, SuggestCommand.class})
public final class MaintenanceCommand {}
