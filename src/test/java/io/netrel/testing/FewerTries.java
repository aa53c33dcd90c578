package io.netrel.testing;

import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/**
 * Gives a property a third of its stated tries, but at least {@value #MIN_TRIES}, unless the profile {@code long} is
 * on. jqwik finds this through {@code META-INF/services}.
 */
public final class FewerTries implements AroundPropertyHook {
    private static final int MIN_TRIES = 100;

    @Override
    public PropertyExecutionResult aroundProperty(PropertyLifecycleContext context, PropertyExecutor property) {
        if (!Boolean.getBoolean("netrel.long")) {
            context.attributes()
                    .tries()
                    .filter(tries -> tries > MIN_TRIES)
                    .ifPresent(tries -> context.attributes().setTries(Math.max(MIN_TRIES, tries / 3)));
        }
        return property.execute();
    }

    @Override
    public PropagationMode propagateTo() {
        return PropagationMode.ALL_DESCENDANTS;
    }
}
