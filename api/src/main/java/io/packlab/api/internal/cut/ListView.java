package io.packlab.api.internal.cut;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.Function;
import java.util.function.IntFunction;

/** An unmodifiable list that makes each element when it is asked, since there may be millions. */
final class ListView<T> extends AbstractList<T> implements RandomAccess {
  private final int size;
  private final IntFunction<T> element;

  ListView(int size, IntFunction<T> element) {
    this.size = size;
    this.element = element;
  }

  static <S, T> List<T> of(List<S> source, Function<S, T> change) {
    return new ListView<>(source.size(), index -> change.apply(source.get(index)));
  }

  @Override
  public T get(int index) {
    return element.apply(Objects.checkIndex(index, size));
  }

  @Override
  public int size() {
    return size;
  }
}
