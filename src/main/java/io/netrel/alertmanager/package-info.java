/** Pushes alerts to Alertmanager. */
@NullMarked
package io.netrel.alertmanager;

import org.jspecify.annotations.NullMarked;
