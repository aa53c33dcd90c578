/** The stream from input topics to results and alerts, and the embedded broker. */
@NullMarked
package io.netrel.kafka;

import org.jspecify.annotations.NullMarked;
