package io.netrel.monitor.store;

/** The keys of the records on the results, alerts and incidents topics. Compaction and consumers rely on their form. */
public final class TopicKeys {
    private TopicKeys() {}

    /** Returns the key of a target or incident. Slashes in the network's name are escaped, so no two share a key. */
    public static String of(String network, String id) {
        return network.replace("%", "%25").replace("/", "%2F") + "/" + id;
    }

    public static String ofAlert(String network, String target, String alertName) {
        return of(network, target) + "/" + alertName;
    }
}
