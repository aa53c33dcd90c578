package io.netrel.monitor.history;

import io.netrel.json.Json;
import io.netrel.json.TopologyJson;
import io.netrel.model.Topology;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.UUID;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/** A whole topology as compressed JSON, which takes a small part of the heap that its objects would. Immutable. */
public final class PackedTopology {
    /** Equal for equal topologies. */
    public final String digest;

    /** The number of its elements and targets. */
    public final int size;

    final byte[] bytes;

    PackedTopology(String digest, int size, byte[] bytes) {
        this.digest = digest;
        this.size = size;
        this.bytes = bytes;
    }

    public static PackedTopology of(Topology topology) {
        byte[] json = Json.bytes(TopologyJson.write(topology));
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(packed)) {
            out.write(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new PackedTopology(
                UUID.nameUUIDFromBytes(json).toString(),
                topology.elements().size() + topology.targets().size(),
                packed.toByteArray());
    }

    public int length() {
        return bytes.length;
    }

    public Topology unpack() {
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(bytes))) {
            return TopologyJson.read(Json.parseOwn(in.readAllBytes()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
