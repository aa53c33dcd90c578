package io.netrel.kafka.client;

import io.netrel.kafka.Cluster;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.AuthorizationException;

/** Opens the clients of one cluster and waits for their replies. Failures become {@link ClusterException}s. */
public record KafkaClients(Cluster cluster) {
    /** Opens an admin client and sends one request, so that a connection failure is reported here with its cause. */
    public Admin connect() {
        KafkaErrors.checkListening(cluster);
        Map<String, ?> defaults =
                Map.of("client.id", "netrel-admin", "request.timeout.ms", 10_000, "default.api.timeout.ms", 10_000);
        Admin admin = open(() -> Admin.create(ClientProperties.forClient(cluster, "admin", defaults)));
        try {
            await(admin.describeCluster().clusterId());
            return admin;
        } catch (ClusterException e) {
            admin.close(Duration.ZERO);
            throw e;
        }
    }

    /** Returns true if the cluster answers a new admin client, but not this one. */
    public boolean isBroken(Admin admin) {
        try {
            connect().close(Duration.ZERO);
        } catch (ClusterException noAnswer) {
            return false;
        }
        try {
            await(admin.describeCluster().clusterId());
            return false;
        } catch (ClusterException noAnswer) {
            return true;
        }
    }

    /** Creates a client. Settings that it cannot use are reported as bad input. */
    public <T> T open(Supplier<T> constructor) {
        try {
            return constructor.get();
        } catch (KafkaException | LinkageError e) {
            throw KafkaErrors.ofClientCreation(cluster, e);
        }
    }

    /** Returns the offsets that a group has committed. */
    public Map<TopicPartition, Long> committedOffsets(Admin admin, String group) {
        Map<TopicPartition, Long> offsets = new HashMap<>();
        await(
                        admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata(),
                        Right.onGroup(AclOperation.READ, group))
                .forEach((partition, offset) -> {
                    if (offset != null) {
                        offsets.put(partition, offset.offset());
                    }
                });
        return offsets;
    }

    /** Waits until a record is acknowledged. If that fails, it finds out whether the topic lacks in-sync replicas. */
    public <T> T awaitWrite(Future<T> reply, String topic) {
        try {
            return await(reply, Right.onTopic(AclOperation.WRITE, topic));
        } catch (ClusterException e) {
            if (!e.isRetriable()) {
                throw e;
            }
            Admin admin = connect();
            try {
                throw new InSyncReplicas(this, admin, List.of(topic))
                        .explain(e)
                        .map(reason -> ClusterException.retriable(reason, null))
                        .orElse(e);
            } finally {
                admin.close(Duration.ZERO);
            }
        }
    }

    /** Waits for the reply to a request that needs a right, and names that right if Kafka refuses the request. */
    public <T> T await(Future<T> reply, Right needed) {
        try {
            return await(reply);
        } catch (ClusterException e) {
            throw ExceptionChain.contains(e, AuthorizationException.class)
                    ? KafkaErrors.denied(cluster, List.of(needed), e.getCause())
                    : e;
        }
    }

    /** Waits for a reply. It checks each second that the cluster still listens, and fails early if it does not. */
    public <T> T await(Future<T> reply) {
        try {
            while (true) {
                try {
                    return reply.get(1, TimeUnit.SECONDS);
                } catch (TimeoutException stillWaiting) {
                    KafkaErrors.checkListening(cluster);
                }
            }
        } catch (ExecutionException e) {
            throw KafkaErrors.ofRequest(cluster, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw ClusterException.retriable("stopped while waiting for " + cluster, e);
        }
    }
}
