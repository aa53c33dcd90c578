package io.netrel.kafka;

import org.jspecify.annotations.Nullable;

/** Kafka cannot be used. The message is shown to users as it is, so it names the place and the cause. */
public final class KafkaFault extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean mayPass;

    private KafkaFault(String message, @Nullable Throwable cause, boolean mayPass) {
        super(message, cause);
        this.mayPass = mayPass;
    }

    /** A fault that may pass by itself, such as a broker that is down. */
    static KafkaFault passing(String message, @Nullable Throwable cause) {
        return new KafkaFault(message, cause, true);
    }

    /** A fault that somebody has to mend, such as a wrong password. */
    static KafkaFault lasting(String message, @Nullable Throwable cause) {
        return new KafkaFault(message, cause, false);
    }

    boolean mayPass() {
        return mayPass;
    }

    String reason() {
        return String.valueOf(getMessage());
    }
}
