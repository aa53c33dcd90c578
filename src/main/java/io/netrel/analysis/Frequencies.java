package io.netrel.analysis;

import io.netrel.model.FailureRates;
import io.netrel.model.Frequency;
import io.netrel.model.Method;
import io.netrel.model.Result;
import java.util.Optional;

/** Decides which results can have a {@link Frequency}, and words the reason for the others. */
final class Frequencies {
    private Frequencies() {}

    /** Returns why the result has no frequency. It is empty if a backward pass can give one. */
    static Optional<Frequency.Unknown> whyNone(Result result, FailureRates rates) {
        return rates.missing().or(() -> whyNone(result).map(Frequency.Unknown::new));
    }

    private static Optional<String> whyNone(Result result) {
        if (result.figure().disconnected()) {
            // The sum is 0 here, and "no outages" would read as good news.
            return Optional.of("the target is out now");
        }
        return switch (result.figure().basis()) {
            case BOUNDS -> Optional.of("the figure is a bound");
            case ESTIMATE -> Optional.of("the figure is an estimate");
            case APPROXIMATION -> Optional.of("the figure is approximate");
            case EXACT ->
                result.method() == Method.JOIN_TREE || result.method() == Method.CAPACITY
                        ? Optional.empty()
                        : Optional.of("the method " + result.method() + " gives no importances");
        };
    }
}
