package io.netrel.cli.command;

import io.netrel.cli.client.DaemonOptions;
import io.netrel.cli.client.WhatIfAnswer;
import io.netrel.cli.client.WhatIfQuery;
import io.netrel.cli.config.SettingValues;
import io.netrel.cli.output.OutputOptions;
import io.netrel.model.BadInputException;
import io.netrel.model.ElementRef;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code netrel what-if}: asks a running daemon what some failures or repairs would do. It changes nothing. */
@Command(
        name = "what-if",
        description = "Ask a running daemon what would happen to each service, and which pages would go out.",
        footer = {
            "",
            "The changes apply on top of what is down now. The token may also be in NETREL_HTTP_TOKEN.",
            "",
            "Examples:",
            "  netrel what-if --down bgd-krb bgd-kut",
            "  netrel what-if --network backbone --down node:kut --up bgd-krb --check"
        })
public final class WhatIfCommand implements Callable<Integer> {
    @Option(
            names = "--down",
            paramLabel = "LINK",
            arity = "1..*",
            description = "Links to take as down; also node:ID or risk_group:ID.")
    private List<String> down = new ArrayList<>();

    @Option(names = "--up", paramLabel = "LINK", arity = "1..*", description = "Likewise, to take as repaired.")
    private List<String> up = new ArrayList<>();

    @Option(names = "--network", paramLabel = "NAME", description = "The network, if the daemon has several.")
    private @Nullable String network;

    @Option(names = "--check", description = "Exit with 1 if a page would go out, or a further service would be out.")
    private boolean check;

    @Mixin
    private final DaemonOptions daemon = new DaemonOptions();

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Override
    public Integer call() throws IOException {
        if (down.isEmpty() && up.isEmpty()) {
            throw new BadInputException("name what would change, with --down or --up");
        }
        WhatIfQuery query = new WhatIfQuery(daemon.daemon(SettingValues.NONE), network);
        Topology topology = query.topology();
        Set<ElementRef> failing = TopologyOptions.elementsNamed("--down", down, topology);
        Set<ElementRef> repaired = TopologyOptions.elementsNamed("--up", up, topology);
        repaired.stream().filter(failing::contains).findFirst().ifPresent(element -> {
            throw new BadInputException(element + " is in both --down and --up");
        });
        WhatIfAnswer answer = query.ask(failing, repaired);
        output.print(answer::json, answer::csv, answer::print);
        answer.doubts().forEach(doubt -> output.err().println("netrel: " + Text.printable(doubt)));
        return answer.doubts().isEmpty() && !(check && answer.isHarmful())
                ? CommandLine.ExitCode.OK
                : CommandLine.ExitCode.SOFTWARE;
    }
}
