package org.calibrationlock.internal.cipher.jca;

import java.io.IOException;
import java.security.AlgorithmParametersSpi;
import java.security.spec.AlgorithmParameterSpec;
import java.security.spec.InvalidParameterSpecException;
import java.util.Objects;
import org.calibrationlock.internal.cipher.keys.ClassLoaderHint;
import org.calibrationlock.spec.StageSpec;
import org.jspecify.annotations.Nullable;

/** The {@code AlgorithmParameters} service, which holds a {@link StageSpec} and its encoding. */
final class LockParameters extends AlgorithmParametersSpi {
  private @Nullable StageSpec spec;

  @Override
  protected void engineInit(@Nullable AlgorithmParameterSpec parameters)
      throws InvalidParameterSpecException {
    if (!(parameters instanceof StageSpec stage)) {
      throw new InvalidParameterSpecException(
          "the parameters must be a StageSpec" + ClassLoaderHint.of(parameters));
    }
    spec = stage;
  }

  @Override
  protected void engineInit(byte @Nullable [] encoded) throws IOException {
    if (encoded == null || encoded.length == 0) {
      throw new IOException("the parameters are empty");
    }
    spec = SpecEncoding.decode(encoded);
  }

  @Override
  protected void engineInit(byte @Nullable [] encoded, @Nullable String format) throws IOException {
    requireDer(format);
    engineInit(encoded);
  }

  @Override
  protected <T extends AlgorithmParameterSpec> T engineGetParameterSpec(@Nullable Class<T> type)
      throws InvalidParameterSpecException {
    if (type == null || !type.isInstance(spec())) {
      throw new InvalidParameterSpecException(
          "these parameters are a "
              + spec().getClass().getName()
              + (type == null ? "" : ClassLoaderHint.of(type)));
    }
    return type.cast(spec());
  }

  @Override
  protected byte[] engineGetEncoded() throws IOException {
    return SpecEncoding.encode(spec());
  }

  @Override
  protected byte[] engineGetEncoded(@Nullable String format) throws IOException {
    requireDer(format);
    return engineGetEncoded();
  }

  @Override
  protected String engineToString() {
    return spec().toString();
  }

  /** {@code AlgorithmParameters} calls no getter until an {@code init} has succeeded. */
  private StageSpec spec() {
    return Objects.requireNonNull(spec);
  }

  private static void requireDer(@Nullable String format) throws IOException {
    if (format != null && !format.equalsIgnoreCase("ASN.1") && !format.equalsIgnoreCase("DER")) {
      throw new IOException("the format is " + format + ", and must be ASN.1");
    }
  }
}
