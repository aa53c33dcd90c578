package io.netrel.classic;

import io.netrel.Cases;
import io.netrel.json.Json;
import io.netrel.json.TopologyJson;
import io.netrel.model.Budget;
import io.netrel.model.Figure;
import io.netrel.model.Method;
import io.netrel.model.Target;
import io.netrel.model.Topology;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ReferenceValuesTest {
    @Test
    void enumerationMatchesTheModelCases() throws IOException {
        for (Map<String, String> row : Cases.expected(Cases.MODEL)) {
            Topology topology = TopologyJson.read(Json.parse(Files.readAllBytes(Cases.MODEL.resolve(row.get("file")))));
            Target target = topology.targets().stream()
                    .filter(t -> t.id().equals(row.get("target")))
                    .findFirst()
                    .orElseThrow();
            Figure figure = Classic.evaluate(topology, target, Method.ENUMERATION, Budget.DEFAULT);
            Cases.assertMatches(row.toString(), figure.unreliability(), Double.parseDouble(row.get("unreliability")));
        }
    }
}
