/** What is to be run and what comes of it, and the published stages by their names. */
@NullMarked
package io.github.snnmap.plan;

import org.jspecify.annotations.NullMarked;
