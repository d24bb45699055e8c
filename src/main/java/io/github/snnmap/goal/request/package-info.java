/** What the user asked for: the project, its networks, the targets and the settings. */
@NullMarked
package io.github.snnmap.goal.request;

import org.jspecify.annotations.NullMarked;
