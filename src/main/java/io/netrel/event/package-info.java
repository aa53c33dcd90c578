/** Events, and the decoders of the records and telemetry feeds that carry them. */
@NullMarked
package io.netrel.event;

import org.jspecify.annotations.NullMarked;
