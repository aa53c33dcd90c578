package io.netrel.http;

import io.netrel.model.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/** TLS from PEM files, which the JDK does not read by itself. No message repeats anything from a key's file. */
public final class Pem {
    private static final Pattern KEY = Pattern.compile("-----BEGIN (RSA |EC )?PRIVATE KEY-----([A-Za-z0-9+/=\\s]+)-");
    private static final Pattern CERTIFICATE = Pattern.compile("-----BEGIN CERTIFICATE-----([A-Za-z0-9+/=\\s]+)-");
    private static final char[] NO_PASSWORD = {};
    private static final int SEQUENCE = 0x30;
    private static final int OCTET_STRING = 0x04;
    private static final byte[] VERSION_ZERO = {2, 1, 0};

    private Pem() {}

    static List<X509Certificate> certificates(Path file) {
        List<X509Certificate> certificates = new ArrayList<>();
        try {
            for (Matcher block = CERTIFICATE.matcher(read(file)); block.find(); ) {
                InputStream der =
                        new ByteArrayInputStream(Base64.getMimeDecoder().decode(block.group(1)));
                certificates.add((X509Certificate)
                        CertificateFactory.getInstance("X.509").generateCertificate(der));
            }
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw new BadInputException(file + " holds a damaged certificate", e);
        }
        if (certificates.isEmpty()) {
            throw new BadInputException(file + " holds no PEM certificate");
        }
        return certificates;
    }

    static SSLContext serving(HttpSettings.Tls tls) {
        List<X509Certificate> chain = certificates(tls.certificate());
        try {
            KeyStore store = emptyStore();
            store.setKeyEntry(
                    "netrel", key(tls, chain.get(0).getPublicKey()), NO_PASSWORD, chain.toArray(Certificate[]::new));
            KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(store, NO_PASSWORD);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(keys.getKeyManagers(), null, null);
            return context;
        } catch (GeneralSecurityException | IOException e) {
            throw new BadInputException(tls.certificate() + " cannot be used for TLS: " + e.getMessage(), e);
        }
    }

    /** What one replica trusts in another. */
    static List<X509Certificate> trustedByReplicas(HttpSettings.Tls tls) {
        if (tls.ca() != null) {
            return certificates(tls.ca());
        }
        try {
            X509TrustManager usual = (X509TrustManager) trustManagers(null).getTrustManagers()[0];
            return Stream.concat(certificates(tls.certificate()).stream(), Stream.of(usual.getAcceptedIssuers()))
                    .toList();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Trusts the certificates in a file, and no others. */
    public static SSLContext trusting(Path file) {
        return trusting(certificates(file));
    }

    static SSLContext trusting(List<X509Certificate> certificates) {
        try {
            KeyStore store = emptyStore();
            for (X509Certificate certificate : certificates) {
                store.setCertificateEntry(String.valueOf(store.size()), certificate);
            }
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trustManagers(store).getTrustManagers(), null);
            return context;
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalStateException(e);
        }
    }

    private static PrivateKey key(HttpSettings.Tls tls, PublicKey certified) {
        Matcher block = KEY.matcher(read(tls.key()));
        if (!block.find()) {
            throw new BadInputException(tls.key() + " holds no unencrypted PEM private key");
        }
        String mismatch = "the key in " + tls.key() + " does not belong to the certificate in " + tls.certificate();
        try {
            byte[] der = Base64.getMimeDecoder().decode(block.group(2));
            PrivateKey key = KeyFactory.getInstance(certified.getAlgorithm())
                    .generatePrivate(new PKCS8EncodedKeySpec(block.group(1) == null ? der : asPkcs8(der, certified)));
            if (!belongTogether(key, certified)) {
                throw new BadInputException(mismatch);
            }
            return key;
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw new BadInputException(mismatch, e);
        }
    }

    private static boolean belongTogether(PrivateKey key, PublicKey certified) throws GeneralSecurityException {
        Signature signature = Signature.getInstance(
                switch (key.getAlgorithm()) {
                    case "RSA" -> "SHA256withRSA";
                    case "EC" -> "SHA256withECDSA";
                    default -> key.getAlgorithm();
                });
        signature.initSign(key);
        signature.update(certified.getEncoded());
        byte[] signed = signature.sign();
        signature.initVerify(certified);
        signature.update(certified.getEncoded());
        return signature.verify(signed);
    }

    /**
     * Wraps a PKCS#1 or SEC 1 key, which cert-manager writes by default. PKCS#8 adds only the algorithm's identifier,
     * and that is the first item of the public key's encoding.
     */
    private static byte[] asPkcs8(byte[] key, PublicKey certified) {
        byte[] info = certified.getEncoded();
        int start = 2 + (info[1] < 0 ? info[1] & 0x7f : 0);
        byte[] algorithm = Arrays.copyOfRange(info, start, start + 2 + info[start + 1]);
        return der(SEQUENCE, VERSION_ZERO, algorithm, der(OCTET_STRING, key));
    }

    private static byte[] der(int tag, byte[]... parts) {
        int length = Stream.of(parts).mapToInt(part -> part.length).sum();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(tag);
        if (length > 0xff) {
            out.write(0x82);
            out.write(length >> 8);
        } else if (length > 0x7f) {
            out.write(0x81);
        }
        out.write(length);
        Stream.of(parts).forEach(out::writeBytes);
        return out.toByteArray();
    }

    private static TrustManagerFactory trustManagers(@Nullable KeyStore store) throws GeneralSecurityException {
        TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        factory.init(store);
        return factory;
    }

    private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        return store;
    }

    private static String read(Path file) {
        try {
            return Files.readString(file, StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw new BadInputException(file + (Files.exists(file) ? " cannot be read" : " does not exist"), e);
        }
    }
}
