/** The wording and the numbers of messages, and the exception that carries one to the user. */
@NullMarked
package io.github.snnmap.text;

import org.jspecify.annotations.NullMarked;
