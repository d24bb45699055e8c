/** The nodes of an ONNX graph and the values between them: layers, mixes of layers, and constant tensors. */
@NullMarked
package io.github.snnmap.input.model.onnx.value;

import org.jspecify.annotations.NullMarked;
