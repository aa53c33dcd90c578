package io.netrel.cli;

import picocli.CommandLine.Command;

@Command(
        name = "design",
        description = "Choose links to build.",
        synopsisSubcommandLabel = "WHAT",
        subcommands = {BackboneCommand.class, AugmentCommand.class})
final class DesignCommand {}
