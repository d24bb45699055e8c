/** YAML and JSON documents, whose values know where they stand. */
@NullMarked
package io.github.snnmap.input.syntax.document;

import org.jspecify.annotations.NullMarked;
