package io.netrel.kafka.client;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.text.CaseUtils;
import org.apache.kafka.common.acl.AclOperation;

/**
 * An operation on one resource of Kafka, as an ACL allows it.
 *
 * @param resource the resource as a message names it, such as {@code the topic netrel.events}
 */
public record Right(AclOperation operation, String resource) {
    public static Right onTopic(AclOperation operation, String topic) {
        return new Right(operation, "the topic " + topic);
    }

    public static Right onGroup(AclOperation operation, String group) {
        return new Right(operation, "the group " + group);
    }

    /** Lists rights by resource, with the operations spelt as {@code kafka-acls.sh} takes them. */
    static String list(Collection<Right> rights) {
        Map<String, List<String>> byResource = rights.stream()
                .distinct()
                .collect(Collectors.groupingBy(
                        Right::resource,
                        LinkedHashMap::new,
                        Collectors.mapping(
                                right -> CaseUtils.toCamelCase(right.operation.name(), true, '_'),
                                Collectors.toList())));
        return byResource.entrySet().stream()
                .map(entry -> String.join(" and ", entry.getValue()) + " on " + entry.getKey())
                .collect(Collectors.joining(", "));
    }
}
