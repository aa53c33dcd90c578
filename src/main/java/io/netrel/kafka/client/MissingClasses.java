package io.netrel.kafka.client;

import io.netrel.model.Text;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.exception.ExceptionUtils;

/**
 * Recognises a client's failure to load a plug-in, such as a login module, a callback handler or a config provider.
 * {@code bin/netrel} puts the jars of the plug-in folder on the class path, where every thread of Kafka finds them.
 */
final class MissingClasses {
    /** The system property in which {@code bin/netrel} names the plug-in folder. */
    private static final String FOLDER_PROPERTY = "netrel.plugins";

    /** Kafka and JAAS drop the {@link ClassNotFoundException}, and name the class only in these messages. */
    private static final Pattern NOT_FOUND = Pattern.compile("(?:No LoginModule found for |Class (?=\\S+ could not be"
            + " found)|Invalid value (?=\\S+ for configuration \\S+ Could not load config provider))([\\w.$]+)");

    private MissingClasses() {}

    static Optional<String> explain(Throwable thrown) {
        String folder = System.getProperty(FOLDER_PROPERTY);
        String place = folder == null ? "on the class path" : "in the plug-in folder " + Text.printable(folder);
        if (ExceptionChain.contains(thrown, UnsupportedClassVersionError.class)) {
            return Optional.of(
                    "a jar " + place + " needs a later Java (" + ExceptionChain.innermostMessage(thrown) + ")");
        }
        return missingClass(thrown)
                .map(name -> "the class " + Text.printable(name) + " is missing; put its jar " + place);
    }

    private static Optional<String> missingClass(Throwable thrown) {
        return ExceptionChain.find(thrown, ClassNotFoundException.class)
                .map(Throwable::getMessage)
                .or(() -> ExceptionUtils.stream(thrown)
                        .map(cause -> NOT_FOUND.matcher(String.valueOf(cause.getMessage())))
                        .filter(Matcher::find)
                        .map(found -> found.group(1))
                        .findFirst());
    }
}
