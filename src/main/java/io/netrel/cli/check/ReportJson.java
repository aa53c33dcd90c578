package io.netrel.cli.check;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.cli.check.edit.Change;
import io.netrel.cli.check.edit.Effect;
import io.netrel.cli.check.edit.TargetState;
import io.netrel.cli.check.finding.Finding;
import io.netrel.engine.TargetStructure;
import io.netrel.json.Json;
import io.netrel.json.ResultJson;
import io.netrel.model.Refusal;
import io.netrel.model.Topology;
import io.netrel.model.Verdict;
import java.nio.file.Path;

/** Writes a report as {@code docs/schemas/check.schema.json} describes it. No list is shortened. */
final class ReportJson {
    private ReportJson() {}

    static ObjectNode write(Report report) {
        Topology topology = report.topology();
        ObjectNode json = Json.object()
                .put("ok", report.findings().isEmpty())
                .put("network", topology.network())
                .put("format", report.loaded().format());
        json.set(
                "files",
                Json.texts(report.loaded().files().stream().map(Path::toString).toList()));
        json.put("nodes", topology.nodes().size()).put("links", topology.links().size());
        for (LinkCount kind : LinkCount.values()) {
            json.put(kind.field, kind.in(topology));
        }
        json.put("risk_groups", topology.riskGroups().size())
                .put("targets", topology.targets().size());
        json.set(
                "notes",
                Json.array(
                        report.remarks(),
                        remark -> Json.object()
                                .put("kind", remark.kind().toString())
                                .put("count", remark.count())
                                .put("message", remark.text())));
        json.set("needs", Json.texts(report.needs()));
        json.set("findings", Json.array(report.findings(), ReportJson::finding));
        json.set("as_built", Json.array(report.targets(), target -> asBuilt(target, report.hasDefaultTarget())));
        Report.Comparison comparison = report.comparison();
        if (comparison != null) {
            ObjectNode against = json.putObject("against")
                    .put("source", comparison.old().source())
                    .put("format", comparison.old().format())
                    .put("network", comparison.old().topology().network());
            against.set("notes", Json.texts(comparison.old().notes()));
            against.set("changes", Json.array(comparison.edit().changes(), ReportJson::change));
            against.set("effects", Json.array(comparison.edit().effects(), ReportJson::effect));
        }
        return json;
    }

    private static ObjectNode finding(Finding finding) {
        ObjectNode json = Json.object().put("kind", finding.kind().toString()).put("message", finding.message());
        Json.putText(json, "target", finding.target());
        return json.set("elements", Json.array(finding.elements(), ResultJson::element));
    }

    private static ObjectNode asBuilt(TargetStructure structure, boolean isDefault) {
        ObjectNode json = ResultJson.question(structure.target())
                .put("default", isDefault)
                .put("disconnected", !structure.holds())
                .put("complete", structure.complete());
        json.set("unreachable", Json.texts(structure.unreachable()));
        return json.set("single_points_of_failure", Json.array(structure.singlePoints(), point -> {
            ObjectNode item = ResultJson.element(point);
            return structure.cutsOff(point) == 0 ? item : item.put("cuts_off", structure.cutsOff(point));
        }));
    }

    private static ObjectNode change(Change change) {
        ObjectNode json = Json.object()
                .put("change", change.action().toString())
                .put("type", change.type())
                .put("id", change.id());
        Json.putText(json, "old_id", change.oldId());
        json.put("message", change.message());
        return json.set("fields", Json.array(change.fields(), field -> {
            ObjectNode item = Json.object().put("field", field.name());
            item.set("before", field.before());
            return item.set("after", field.after());
        }));
    }

    private static ObjectNode effect(Effect effect) {
        ObjectNode json = Json.object().put("target", effect.target());
        json.set("before", effect.before() == null ? null : state(effect.before()));
        json.set("after", effect.after() == null ? null : state(effect.after()));
        json.put("newly_disconnected", effect.isNewlyDisconnected())
                .put("newly_misses_objective", effect.newlyMissesObjective());
        json.set("missing_terminals", Json.texts(effect.missingTerminals()));
        json.set("new_single_points_of_failure", Json.array(effect.newSinglePoints(), ResultJson::element));
        return json.set(
                "removed_single_points_of_failure", Json.array(effect.removedSinglePoints(), ResultJson::element));
    }

    private static ObjectNode state(TargetState state) {
        ObjectNode json = ResultJson.writeWithoutPairs(state.outcome());
        if (state.outcome() instanceof Refusal) {
            json.put("disconnected", !state.structure().holds());
        }
        Verdict verdict = state.verdict();
        return verdict == null ? json : json.put("verdict", verdict.toString());
    }
}
