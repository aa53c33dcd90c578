package io.netrel.http;

import io.netrel.model.BadInputException;
import io.netrel.task.RepeatingTask;
import java.io.IOException;
import java.net.BindException;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.AbstractConnectionFactory;
import org.eclipse.jetty.server.ConnectionFactory;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Opens the server's socket, with or without TLS, and reloads the certificate when its file changes. */
final class HttpConnector {
    private static final Logger LOG = LoggerFactory.getLogger(HttpConnector.class);

    /** This leaves room for cookies, and for two ids of the greatest length with every character percent-encoded. */
    private static final int MAX_HEADER_BYTES = 32 * 1024;

    private static final Duration CERTIFICATE_CHECK_INTERVAL = Duration.ofSeconds(30);

    private final HttpSettings settings;
    private final SslContextFactory.Server sslContextFactory = new SslContextFactory.Server();
    private List<X509Certificate> servedChain = List.of();
    private @Nullable RepeatingTask certificateCheck;

    /** Reads the certificate and key at once, so that an unusable file stops the daemon from starting. */
    HttpConnector(HttpSettings settings) {
        this.settings = settings;
        HttpSettings.Tls tls = settings.tls();
        if (tls != null) {
            servedChain = Pem.certificates(tls.certificate());
            sslContextFactory.setSslContext(Pem.serverContext(tls));
        }
    }

    /** Binds the port. */
    ServerConnector open(Server server) {
        HttpConfiguration http = new HttpConfiguration();
        http.setSendServerVersion(false);
        http.setRequestHeaderSize(MAX_HEADER_BYTES);
        // No path is ever mapped to a file, so an id may hold anything.
        http.setUriCompliance(UriCompliance.UNSAFE);
        // Probes and Prometheus call by address, which the certificate need not name.
        http.addCustomizer(new SecureRequestCustomizer(false));
        ConnectionFactory[] protocols = AbstractConnectionFactory.getFactories(
                settings.tls() == null ? null : sslContextFactory, new HttpConnectionFactory(http));
        ServerConnector connector = new ServerConnector(server, 1, 1, protocols);
        connector.setHost(settings.host());
        connector.setPort(settings.port());
        try {
            connector.open();
        } catch (IOException e) {
            String reason = e.getCause() instanceof BindException bind ? bind.getMessage() : "the host is unknown";
            throw new BadInputException(
                    "cannot serve HTTP on " + settings + ": " + reason
                            + "; choose another address with --http-port or --http-host",
                    e);
        }
        return connector;
    }

    /** Starts checking the certificate's file, if there is one. */
    void watchCertificate() {
        if (settings.tls() != null) {
            certificateCheck =
                    RepeatingTask.every("netrel-certificate", CERTIFICATE_CHECK_INTERVAL, this::reloadCertificate);
        }
    }

    void stopWatchingCertificate() {
        if (certificateCheck != null) {
            certificateCheck.close();
        }
    }

    /** Serves the certificate on disk if it has changed. If it cannot be used, the old one stays in service. */
    synchronized void reloadCertificate() {
        HttpSettings.Tls tls = Objects.requireNonNull(settings.tls());
        try {
            List<X509Certificate> onDisk = Pem.certificates(tls.certificate());
            if (!onDisk.equals(servedChain)) {
                var context = Pem.serverContext(tls);
                sslContextFactory.reload(factory -> factory.setSslContext(context));
                servedChain = onDisk;
                LOG.info("Serving the new certificate in {}", tls.certificate());
            }
        } catch (Exception e) {
            LOG.warn("Still serving the old certificate: {}", e.getMessage());
        }
    }
}
