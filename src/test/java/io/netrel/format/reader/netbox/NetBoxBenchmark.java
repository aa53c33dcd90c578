package io.netrel.format.reader.netbox;

import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.format.TopologyFiles;
import io.netrel.model.Topology;
import io.netrel.testing.benchmark.Timing;
import io.netrel.testing.networks.Inventories;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Times the reading of NetBox files of 10,000 and 100,000 cables, or of the counts in the arguments. The network is a
 * ring of sites. Each has a trunk to the next site, a pair of one-to-one panels, and plain cables, so most links pass
 * through panels. Run it with {@code JAVA_OPTS=-Xmx1g}.
 */
public final class NetBoxBenchmark {
    private static final int PORTS = 12;
    private static final int CABLES_PER_SITE = 100;
    private static final int PLAIN_CABLES = CABLES_PER_SITE - 5 * PORTS - 1;
    private static final int LINKS_PER_SITE = 2 * PORTS + PLAIN_CABLES;

    private record End(int site, String device, String type, String port) {}

    private enum Shape {
        IMPORT(
                "side_a_site,side_a_device,side_a_type,side_a_name,side_b_site,side_b_device,side_b_type,side_b_name,"
                        + "type,status,label,length,length_unit\n",
                "\n",
                "\n"),
        EXPORT(
                "ID,Label,Termination A,Termination B,Device A,Device B,Rack A,Rack B,Location A,Location B,Site A,Site B,"
                        + "Status,Type,Tenant,Color,Length,Description,Comments,Tags,Created,Last updated\n",
                "\n",
                "\n"),
        API("{\"count\":%d,\"next\":null,\"previous\":null,\"results\":[", ",", "]}");

        final String head;
        final String separator;
        final String tail;

        Shape(String head, String separator, String tail) {
            this.head = head;
            this.separator = separator;
            this.tail = tail;
        }
    }

    private final Map<Object, Integer> ids = new HashMap<>();

    private NetBoxBenchmark() {}

    public static void main(String[] args) throws IOException {
        int[] counts = args.length == 0
                ? new int[] {10_000, 100_000}
                : Stream.of(args).mapToInt(Integer::parseInt).toArray();
        Timing.header("File", "Cables", "MB", "Links", "Risk groups", "First read, ms", "Later reads, ms");
        for (Shape shape : Shape.values()) {
            for (int count : counts) {
                Path file = Files.createTempFile("cables", shape == Shape.API ? ".json" : ".csv");
                try {
                    new NetBoxBenchmark().write(shape, count / CABLES_PER_SITE, file);
                    measure(shape, count / CABLES_PER_SITE, file);
                } finally {
                    Files.delete(file);
                }
            }
        }
    }

    private static void measure(Shape shape, int sites, Path file) throws IOException {
        double first =
                Timing.once(() -> TopologyFiles.read(file, Inventories.READING).topology());
        Topology topology = (Topology) Timing.kept;
        assertThat(topology.links()).hasSize(sites * LINKS_PER_SITE);
        Timing.row(
                shape.name().toLowerCase(Locale.ROOT),
                sites * CABLES_PER_SITE,
                Files.size(file) / 1e6,
                topology.links().size(),
                topology.riskGroups().size(),
                first,
                Timing.millis(() -> TopologyFiles.read(file, Inventories.READING)));
    }

    private void write(Shape shape, int sites, Path file) throws IOException {
        List<List<End>> cables = new ArrayList<>();
        for (int site = 0; site < sites; site++) {
            addSite(site, (site + 1) % sites, cables);
        }
        Collections.shuffle(cables, new Random(1));
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(shape.head.formatted(cables.size()));
            for (int i = 0; i < cables.size(); i++) {
                out.write((i == 0 ? "" : shape.separator)
                        + textOf(
                                shape,
                                i + 1,
                                cables.get(i).get(0),
                                cables.get(i).get(1)));
            }
            out.write(shape.tail);
        }
    }

    private static void addSite(int site, int next, List<List<End>> cables) {
        cables.add(List.of(new End(site, "odf-east", "rearport", "MPO"), new End(next, "odf-west", "rearport", "MPO")));
        for (int i = 1; i <= PORTS; i++) {
            String port = String.valueOf(i);
            cables.add(List.of(router(site, "core" + i % 2, 100 + i), new End(site, "odf-east", "frontport", port)));
            cables.add(List.of(router(site, "core" + i % 2, 200 + i), new End(site, "odf-west", "frontport", port)));
            cables.add(List.of(router(site, "core0", 300 + i), new End(site, "pp1", "frontport", port)));
            cables.add(List.of(new End(site, "pp1", "rearport", port), new End(site, "pp2", "rearport", port)));
            cables.add(List.of(new End(site, "pp2", "frontport", port), router(site, "sw" + i, 49)));
        }
        for (int i = 1; i <= PLAIN_CABLES; i++) {
            cables.add(List.of(router(site, "core1", i), router(site, "sw" + i, 50)));
        }
    }

    private static End router(int site, String name, int port) {
        return new End(site, name, "interface", "Ethernet" + port);
    }

    private String textOf(Shape shape, int id, End a, End b) {
        return switch (shape) {
            case IMPORT ->
                "Site %d,%s,dcim.%s,%s,Site %d,%s,dcim.%s,%s,smf,connected,C%d,%d,m"
                        .formatted(a.site, a.device, a.type, a.port, b.site, b.device, b.type, b.port, id, 1 + id % 90);
            case EXPORT ->
                "%d,C%d,%s,%s,%s,%s,R1,R1,Hall,Hall,Site %d,Site %d,Connected,Single-mode Fiber,,,%d m,,,,%s,%<s"
                        .formatted(
                                id,
                                id,
                                a.port,
                                b.port,
                                a.device,
                                b.device,
                                a.site,
                                b.site,
                                1 + id % 90,
                                "2025-03-04 09:15");
            case API ->
                ("{'id':%d,'url':'https://netbox.example.net/api/dcim/cables/%<d/','display':'C%<d','label':'C%<d','type':'smf',"
                                + "'a_terminations':[%s],'b_terminations':[%s],'status':{'value':'connected','label':'Connected'},"
                                + "'tenant':null,'color':'','length':%d,'length_unit':{'value':'m','label':'Meters'},'description':'',"
                                + "'comments':'','tags':[],'custom_fields':{},'created':'2025-03-04T09:15:00.000000Z'}")
                        .formatted(id, terminationOf(a, id), terminationOf(b, id), 1 + id % 90)
                        .replace('\'', '"');
        };
    }

    private String terminationOf(End end, int cable) {
        return ("{'object_type':'dcim.%s','object_id':%d,'object':{'id':%<d,'url':'https://netbox.example.net/api/dcim/ports/%<d/',"
                        + "'display':'%s','name':'%<s','device':{'id':%d,'url':'https://netbox.example.net/api/dcim/devices/%<d/',"
                        + "'display':'%s','name':'%<s','description':''},'description':'','cable':{'id':%d,"
                        + "'url':'https://netbox.example.net/api/dcim/cables/%<d/','display':'C%<d'},'_occupied':true}}")
                .formatted(end.type, idOf(end), end.port, idOf(List.of(end.site, end.device)), end.device, cable);
    }

    private int idOf(Object thing) {
        return ids.computeIfAbsent(thing, any -> ids.size() + 1);
    }
}
