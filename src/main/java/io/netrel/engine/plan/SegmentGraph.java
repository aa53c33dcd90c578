package io.netrel.engine.plan;

import io.netrel.engine.graph.IndexedGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A network with its links divided into segments, each of which has two ends and at most one risk group. A link in no
 * group or in one is a single segment. A self-loop has none. Groups that cannot fail are left out.
 *
 * <p>A link in several groups becomes a chain of segments with <i>joints</i> between them, so that its groups need not
 * all be on one boundary. The vertices are numbered nodes first, then risk groups, then joints.
 */
public final class SegmentGraph {
    static final int NONE = -1;

    /**
     * One piece of a link. Its ends and its group are vertices.
     *
     * @param hasLinkProbability true for the one segment of a link that fails when the link itself does
     * @param group the risk group's vertex, or {@link #NONE}
     */
    public record Segment(int link, boolean hasLinkProbability, int from, int to, int group) {
        int[] vertices() {
            return group == NONE ? new int[] {from, to} : new int[] {from, to, group};
        }
    }

    public final IndexedGraph graph;
    public final List<Segment> segments = new ArrayList<>();
    public final int vertexCount;

    SegmentGraph(IndexedGraph graph) {
        this.graph = graph;
        int vertices = graph.nodeCount + graph.groupCount;
        for (int link = 0; link < graph.linkCount; link++) {
            if (graph.from[link] == graph.to[link]) {
                continue;
            }
            int[] groups = graph.groupsOf[link].length == 0
                    ? graph.groupsOf[link]
                    : Arrays.stream(graph.groupsOf[link])
                            .filter(group -> graph.groupCanFail[group])
                            .toArray();
            int start = graph.from[link];
            for (int i = 0; i < Math.max(1, groups.length); i++) {
                int stop = i + 1 < groups.length ? vertices++ : graph.to[link];
                segments.add(new Segment(
                        link, i == 0, start, stop, groups.length == 0 ? NONE : graph.nodeCount + groups[i]));
                start = stop;
            }
        }
        vertexCount = vertices;
    }

    boolean isGroup(int vertex) {
        return vertex >= graph.nodeCount && vertex < graph.nodeCount + graph.groupCount;
    }

    /** Returns true for a failing node or a risk group, for which a state must record whether it is on or off. */
    public boolean isVariable(int vertex) {
        return vertex < graph.nodeCount ? graph.canFail[vertex] : isGroup(vertex);
    }

    /** Returns the element number of a vertex that is a node or a risk group. */
    public int elementOf(int vertex) {
        return graph.linkCount + vertex;
    }
}
