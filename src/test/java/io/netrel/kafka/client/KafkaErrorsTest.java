package io.netrel.kafka.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.netrel.kafka.Cluster;
import io.netrel.model.BadInputException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.security.cert.CertificateException;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import javax.net.ssl.SSLHandshakeException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.IllegalSaslStateException;
import org.apache.kafka.common.errors.NotEnoughReplicasException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.SaslAuthenticationException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.UnsupportedSaslMechanismException;
import org.apache.kafka.streams.errors.MissingSourceTopicException;
import org.apache.kafka.streams.errors.StreamsException;
import org.apache.kafka.streams.errors.TaskAssignmentException;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class KafkaErrorsTest {
    /** Linux refuses a connection to a port that is bound but not listening. Other systems may let it time out. */
    private static final String CLOSED_PORT_MESSAGE =
            "cannot reach Kafka at 127\\.0\\.0\\.1:\\d+: (connection refused|connect timed out)";

    @AutoClose
    private final ServerSocket listening = new ServerSocket();

    @AutoClose
    private final Socket notListening = new Socket();

    private String openAddress;
    private String closedAddress;

    KafkaErrorsTest() throws IOException {}

    @BeforeEach
    void bindPorts() throws IOException {
        listening.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        notListening.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        openAddress = "127.0.0.1:" + listening.getLocalPort();
        closedAddress = "127.0.0.1:" + notListening.getLocalPort();
    }

    static Stream<Arguments> requestErrors() {
        return Stream.of(
                arguments(
                        new UnsupportedSaslMechanismException("only PLAIN"),
                        "Kafka at ADDRESS does not offer this SASL mechanism; check kafka.sasl_mechanism (only PLAIN)",
                        false),
                arguments(
                        new IllegalSaslStateException("unexpected handshake"),
                        "Kafka at ADDRESS does not use SASL on this port; check kafka.security_protocol",
                        false),
                arguments(
                        new SaslAuthenticationException("invalid credentials"),
                        "Kafka at ADDRESS refused the user name or password (invalid credentials)",
                        false),
                arguments(
                        handshakeFailure(new CertificateException("No subject alternative names present")),
                        "the certificate of Kafka at ADDRESS is for another host name (No subject alternative names present)",
                        false),
                arguments(
                        handshakeFailure(new CertificateException("No name matching broker found")),
                        "the certificate of Kafka at ADDRESS is for another host name (No name matching broker found)",
                        false),
                arguments(
                        handshakeFailure(new CertificateException("no certification path")),
                        "the certificate of Kafka at ADDRESS is not trusted; check kafka.ca_file (no certification path)",
                        false),
                arguments(
                        new SSLHandshakeException("bad_certificate"),
                        "the TLS handshake with Kafka at ADDRESS failed; check kafka.certificate_file and kafka.key_file (bad_certificate)",
                        false),
                arguments(
                        new TopicAuthorizationException("no access to events"),
                        "Kafka at ADDRESS denies this user access; check its ACLs (no access to events)",
                        false),
                arguments(
                        new TimeoutException("no node assignment"),
                        "Kafka at ADDRESS accepts connections but does not answer over PLAINTEXT; check kafka.security_protocol and the addresses that the brokers advertise",
                        true),
                arguments(new NotEnoughReplicasException("1 of 2 in sync"), "Kafka at ADDRESS: 1 of 2 in sync", true),
                arguments(new RecordTooLargeException("too\nlarge"), "Kafka at ADDRESS: too\\nlarge", false));
    }

    private static Exception handshakeFailure(CertificateException cause) {
        return new SslAuthenticationException("SSL handshake failed", cause);
    }

    @ParameterizedTest
    @MethodSource("requestErrors")
    void eachErrorHasItsMessageAndIsRetriableOrFatal(Exception error, String message, boolean retriable) {
        Exception wrapped = new ExecutionException(new KafkaException("the request failed", error));
        ClusterException fault = KafkaErrors.ofRequest(new Cluster(openAddress), wrapped);

        assertThat(fault).hasMessage(message.replace("ADDRESS", openAddress));
        assertThat(fault.getCause()).isSameAs(wrapped);
        assertThat(fault.isRetriable()).isEqualTo(retriable);
    }

    @Test
    void aTimeoutNamesTheSecurityProtocolInUse() {
        Cluster cluster = new Cluster(openAddress, Map.of("security.protocol", "SASL_SSL"));

        assertThat(KafkaErrors.ofRequest(cluster, new TimeoutException()))
                .hasMessageContaining("does not answer over SASL_SSL;");
    }

    @Test
    void aTimeoutOnAClosedPortIsReportedAsUnreachable() {
        ClusterException fault = KafkaErrors.ofRequest(new Cluster(closedAddress), new TimeoutException());

        assertThat(fault).hasMessageMatching(CLOSED_PORT_MESSAGE);
        assertThat(fault.isRetriable()).isTrue();
    }

    @Test
    void oneListeningServerMakesTheClusterReachable() {
        assertThatThrownBy(() -> KafkaErrors.checkListening(new Cluster(closedAddress)))
                .hasMessageMatching(CLOSED_PORT_MESSAGE);
        assertThatCode(() -> KafkaErrors.checkListening(new Cluster(closedAddress + "," + openAddress)))
                .doesNotThrowAnyException();
    }

    @Test
    void anUnresolvableHostIsRetriable() {
        Exception error =
                creationFailure(new ConfigException("No resolvable bootstrap urls given in bootstrap.servers"));

        assertThat(KafkaErrors.ofClientCreation(new Cluster(openAddress), error))
                .hasMessage("cannot reach Kafka at " + openAddress + ": unknown host")
                .isInstanceOfSatisfying(
                        ClusterException.class,
                        fault -> assertThat(fault.isRetriable()).isTrue());
    }

    @Test
    void anInvalidSettingIsBadInput() {
        Exception error = creationFailure(new IllegalArgumentException("no such cipher"));

        assertThat(KafkaErrors.ofClientCreation(new Cluster(openAddress), error))
                .isInstanceOf(BadInputException.class)
                .hasMessage("the Kafka settings cannot be used: no such cipher");
    }

    @Test
    void anInvalidJaasEntryIsNotQuoted() {
        Cluster cluster = new Cluster(openAddress, Map.of("sasl.jaas.config", "Module required s3cret;"));
        Exception error = creationFailure(new IllegalArgumentException("Value not specified for key 's3cret'"));

        assertThat(KafkaErrors.ofClientCreation(cluster, error))
                .isInstanceOf(BadInputException.class)
                .hasMessage("the Kafka settings cannot be used: sasl.jaas.config is not a valid JAAS entry")
                .hasNoCause();
    }

    @Test
    void aPlugInThatCannotBeLoadedSaysWhereItsJarBelongs() {
        Cluster cluster = new Cluster(openAddress);

        assertThat(KafkaErrors.ofClientCreation(cluster, creationFailure(new ClassNotFoundException("a.Login"))))
                .hasMessageEndingWith("the class a.Login is missing; put its jar on the class path");
        assertThat(KafkaErrors.ofClientCreation(cluster, new UnsupportedClassVersionError("a/Login is of version 69")))
                .hasMessageEndingWith("a jar on the class path needs a later Java (a/Login is of version 69)");
    }

    private static Exception creationFailure(Exception cause) {
        return new KafkaException("Failed to create the client", cause);
    }

    static Stream<Arguments> streamFailures() {
        return Stream.of(
                arguments(new TimeoutException("commit"), true),
                arguments(new NotEnoughReplicasException("1 of 2 in sync"), true),
                arguments(new MissingSourceTopicException("events"), true),
                arguments(new TaskAssignmentException("no metadata"), true),
                arguments(ClusterException.retriable("shut down", null), true),
                arguments(ClusterException.fatal("denied", null), false),
                arguments(new RecordTooLargeException("too large"), false),
                arguments(new TopicAuthorizationException("no access to results"), false),
                arguments(new IllegalStateException("a defect"), false));
    }

    @ParameterizedTest
    @MethodSource("streamFailures")
    void aStreamFailureIsClassifiedByItsCause(Exception cause, boolean retriable) {
        assertThat(KafkaErrors.isRetriable(cause)).isEqualTo(retriable);
        assertThat(KafkaErrors.isRetriable(new StreamsException("in a task", cause)))
                .isEqualTo(retriable);
    }
}
