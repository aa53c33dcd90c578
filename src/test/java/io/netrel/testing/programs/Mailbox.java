package io.netrel.testing.programs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URLDecoder;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A loopback SMTP server that keeps Alertmanager's mails. It reads only the encodings that Alertmanager writes. */
public final class Mailbox implements AutoCloseable {
    public final List<Mail> mails = new CopyOnWriteArrayList<>();

    private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());

    public record Mail(String subject, String text, String html) {}

    public Mailbox() throws IOException {
        Thread thread = new Thread(this::serve, "mailbox");
        thread.setDaemon(true);
        thread.start();
    }

    public String address() {
        return "127.0.0.1:" + server.getLocalPort();
    }

    private void serve() {
        while (!server.isClosed()) {
            try (Socket socket = server.accept()) {
                converse(
                        new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)),
                        new PrintStream(socket.getOutputStream(), true, UTF_8));
            } catch (IOException e) {
                // The mailbox is closed, or the sender has gone. A test then misses its mail.
            }
        }
    }

    private void converse(BufferedReader in, PrintStream out) throws IOException {
        out.print("220 ready\r\n");
        for (String command = in.readLine(); command != null; command = in.readLine()) {
            if (command.equals("DATA")) {
                out.print("354 go on\r\n");
                StringBuilder message = new StringBuilder();
                for (String line = in.readLine(); line != null && !line.equals("."); line = in.readLine()) {
                    message.append(line.replaceFirst("^\\.", "")).append('\n');
                }
                mails.add(read(message.toString()));
            }
            out.print(command.equals("QUIT") ? "221 bye\r\n" : "250 ok\r\n");
        }
    }

    private static Mail read(String message) {
        String subject = find("(?m)^Subject: (.*)$", message);
        if (subject.startsWith("=?utf-8?q?")) {
            subject = unquote(
                    subject.replaceAll("=\\?utf-8\\?q\\?(.*?)\\?= ?", "$1").replace('_', ' '));
        }
        return new Mail(subject, part("plain", message), part("html", message));
    }

    private static String part(String type, String message) {
        return unquote(find("(?s)Content-Type: text/" + type + ".*?\n\n(.*?)\n--\\w{20}", message));
    }

    private static String find(String pattern, String message) {
        Matcher matcher = Pattern.compile(pattern).matcher(message);
        return matcher.find() ? matcher.group(1) : "";
    }

    /** Quoted-printable is the encoding of URLs, with "=" for "%". */
    private static String unquote(String text) {
        return URLDecoder.decode(
                text.replace("=\n", "").replace("%", "%25").replace("+", "%2B").replace('=', '%'), UTF_8);
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
