package io.netrel.kafka.client;

import io.netrel.kafka.Cluster;
import io.netrel.model.BadInputException;
import java.security.cert.CertificateException;
import java.util.Collection;
import java.util.List;
import javax.net.ssl.SSLException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.IllegalSaslStateException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.SaslAuthenticationException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnsupportedSaslMechanismException;
import org.apache.kafka.streams.errors.MissingSourceTopicException;
import org.apache.kafka.streams.errors.TaskAssignmentException;
import org.jspecify.annotations.Nullable;

/**
 * Classifies the exceptions of Kafka's clients, and gives each a one-line message that says what is wrong and which
 * setting to check.
 */
public final class KafkaErrors {
    private KafkaErrors() {}

    /** Translates the failure of a request. For a timeout, it first checks whether the cluster's ports are open. */
    public static ClusterException ofRequest(Cluster cluster, Throwable thrown) {
        String detail = ExceptionChain.innermostMessage(thrown);
        if (ExceptionChain.contains(thrown, UnsupportedSaslMechanismException.class)) {
            return ClusterException.fatal(
                    cluster + " does not offer this SASL mechanism; check kafka.sasl_mechanism (" + detail + ")",
                    thrown);
        }
        if (ExceptionChain.contains(thrown, IllegalSaslStateException.class)) {
            return ClusterException.fatal(
                    cluster + " does not use SASL on this port; check kafka.security_protocol", thrown);
        }
        if (ExceptionChain.contains(thrown, SaslAuthenticationException.class)) {
            return ClusterException.fatal(cluster + " refused the user name or password (" + detail + ")", thrown);
        }
        if (ExceptionChain.contains(thrown, SslAuthenticationException.class)
                || ExceptionChain.contains(thrown, SSLException.class)) {
            return ClusterException.fatal(tlsMessage(cluster, thrown, detail), thrown);
        }
        if (ExceptionChain.contains(thrown, AuthorizationException.class)) {
            return denied(cluster, List.of(), thrown);
        }
        if (ExceptionChain.contains(thrown, TimeoutException.class)) {
            String why = BootstrapServers.whyNotListening(cluster.bootstrapServers());
            return why != null
                    ? unreachable(cluster, why)
                    : ClusterException.retriable(
                            cluster + " accepts connections but does not answer over "
                                    + cluster.properties().getOrDefault("security.protocol", "PLAINTEXT")
                                    + "; check kafka.security_protocol and the addresses that the brokers advertise",
                            thrown);
        }
        return ExceptionChain.contains(thrown, RetriableException.class)
                ? ClusterException.retriable(cluster + ": " + detail, thrown)
                : ClusterException.fatal(cluster + ": " + detail, thrown);
    }

    /** Reports the rights that this user lacks. If they are not known, the message quotes Kafka's refusal. */
    public static ClusterException denied(Cluster cluster, Collection<Right> missing, @Nullable Throwable refusal) {
        return ClusterException.fatal(
                missing.isEmpty() && refusal != null
                        ? cluster + " denies this user access; check its ACLs ("
                                + ExceptionChain.innermostMessage(refusal) + ")"
                        : cluster + " denies this user " + Right.list(missing) + "; check its ACLs",
                refusal);
    }

    /** Translates an exception from a client's constructor. Every cause but an unknown host is bad input. */
    static RuntimeException ofClientCreation(Cluster cluster, Throwable thrown) {
        String detail = ExceptionChain.innermostMessage(thrown);
        if (detail.contains("No resolvable bootstrap urls")) {
            return unreachable(cluster, "unknown host");
        }
        // The JAAS parser quotes the text that it could not read, which may be the password.
        boolean jaasError = cluster.properties().containsKey("sasl.jaas.config")
                && ExceptionChain.contains(thrown, IllegalArgumentException.class);
        return new BadInputException("the Kafka settings cannot be used: "
                + MissingClasses.explain(thrown)
                        .orElse(jaasError ? "sasl.jaas.config is not a valid JAAS entry" : detail));
    }

    /**
     * Throws if no bootstrap server accepts connections. Kafka's clients report a closed port only after their whole
     * timeout, and do not name the cause.
     */
    static void checkListening(Cluster cluster) {
        String why = BootstrapServers.whyNotListening(cluster.bootstrapServers());
        if (why != null) {
            throw unreachable(cluster, why);
        }
    }

    private static String tlsMessage(Cluster cluster, Throwable thrown, String detail) {
        if (detail.contains("subject alternative") || detail.contains("No name matching")) {
            return "the certificate of " + cluster + " is for another host name (" + detail + ")";
        }
        if (ExceptionChain.contains(thrown, CertificateException.class)) {
            return "the certificate of " + cluster + " is not trusted; check kafka.ca_file (" + detail + ")";
        }
        return "the TLS handshake with " + cluster + " failed; check kafka.certificate_file and kafka.key_file ("
                + detail + ")";
    }

    private static ClusterException unreachable(Cluster cluster, String why) {
        return ClusterException.retriable("cannot reach " + cluster + ": " + why, null);
    }

    /**
     * Returns true if the failure that stopped the stream may end without intervention, as when Kafka was unreachable
     * or a topic was being created.
     */
    public static boolean isRetriable(Throwable thrown) {
        return ExceptionChain.find(thrown, ClusterException.class)
                        .map(ClusterException::isRetriable)
                        .orElse(false)
                || ExceptionChain.contains(thrown, RetriableException.class)
                || ExceptionChain.contains(thrown, MissingSourceTopicException.class)
                || ExceptionChain.contains(thrown, TaskAssignmentException.class);
    }
}
