package io.packlab.input.instances;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import net.razorvine.pickle.Opcodes;
import net.razorvine.pickle.PickleException;
import net.razorvine.pickle.PickleUtils;
import net.razorvine.pickle.Unpickler;
import org.jspecify.annotations.Nullable;

/**
 * Reads a pickle of dicts, lists, tuples, text, numbers and NumPy arrays, and refuses any other.
 * The library alone would build dates and sets, turn an unknown name into a map, and call methods
 * by reflection. So it is never given an instruction that names or builds an object.
 */
final class PlainUnpickler extends Unpickler {
  private final ByteBuffer bytes;

  private PlainUnpickler(byte[] bytes) {
    this.bytes = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** A fault is an IllegalArgumentException, with a message that goes after the file's name. */
  static @Nullable Object read(byte[] bytes) {
    ByteArrayInputStream in = new ByteArrayInputStream(bytes);
    Object value;
    try {
      value = new PlainUnpickler(bytes).load(in);
    } catch (IOException
        | PickleException
        | ClassCastException
        | IndexOutOfBoundsException
        | NumberFormatException
        | NoSuchElementException e) {
      throw new IllegalArgumentException(
          "is cut short, damaged or no pickle, at byte " + (bytes.length - in.available()), e);
    }
    if (in.available() > 0) {
      throw new IllegalArgumentException(
          "goes on after its first pickle, at byte "
              + (bytes.length - in.available())
              + "; dump all the instances as one object");
    }
    return value;
  }

  @Override
  protected Object dispatch(short opcode) throws IOException {
    switch (opcode) {
      case Opcodes.GLOBAL, Opcodes.INST ->
          stack.add(NumPyPickles.named(PickleUtils.readline(input), PickleUtils.readline(input)));
      case Opcodes.STACK_GLOBAL -> {
        String name = (String) pop();
        stack.add(NumPyPickles.named((String) pop(), name));
      }
      case Opcodes.REDUCE -> {
        Object[] arguments = (Object[]) pop();
        stack.add(((NumPyPickles.Maker) pop()).make(arguments));
      }
      case Opcodes.BUILD -> {
        Object[] state = (Object[]) pop();
        NumPyPickles.Unfinished target = (NumPyPickles.Unfinished) pop();
        target.finish(state);
        stack.add(target);
      }
      // The library's dicts lose the order of the instances.
      case Opcodes.EMPTY_DICT -> stack.add(new LinkedHashMap<>());
      case Opcodes.DICT -> {
        List<Object> pairs = stack.pop_all_since_marker();
        stack.add(new LinkedHashMap<>());
        putAll(pairs);
      }
      case Opcodes.SETITEMS -> putAll(stack.pop_all_since_marker());
      case Opcodes.SETITEM -> {
        Object value = stack.pop();
        putAll(Arrays.asList(stack.pop(), value));
      }
      case Opcodes.OBJ,
          Opcodes.NEWOBJ,
          Opcodes.NEWOBJ_EX,
          Opcodes.EMPTY_SET,
          Opcodes.FROZENSET,
          Opcodes.ADDITEMS ->
          throw new IllegalArgumentException("holds a set or an object" + NumPyPickles.ALLOWED);
      case Opcodes.APPEND -> {
        Object value = stack.pop();
        appendAll(Collections.singletonList(value));
      }
      case Opcodes.APPENDS -> appendAll(stack.pop_all_since_marker());
      case Opcodes.LONG4 -> throw new IllegalArgumentException("holds a number of over 600 digits");
      default -> {
        requireStatedLength(opcode);
        return super.dispatch(opcode);
      }
    }
    return NO_RETURN_VALUE;
  }

  private Object pop() {
    return Optional.ofNullable(stack.pop()).orElseThrow();
  }

  /** The library copies the whole list for each thousand items that it adds. */
  @SuppressWarnings("unchecked") // A list of a pickle holds anything.
  private void appendAll(List<Object> values) {
    List<Object> list = (ArrayList<Object>) pop();
    list.addAll(values);
    stack.add(list);
  }

  /** A key must be text or a number, since to hash a list that holds itself would never end. */
  @SuppressWarnings("unchecked") // Every map is made by this class.
  private void putAll(List<Object> pairs) {
    Map<Object, Object> dict = (Map<Object, Object>) pop();
    for (int i = 0; i < pairs.size(); i += 2) {
      Object key = pairs.get(i);
      if (!(key instanceof String || key instanceof Number)) {
        throw new IllegalArgumentException("has a key that is neither text nor a number");
      }
      dict.put(key, pairs.get(i + 1));
    }
    stack.add(dict);
  }

  /** The library makes room for what a length promises before it reads any of it. */
  private void requireStatedLength(short opcode) throws IOException {
    int at = bytes.limit() - input.available();
    long length =
        switch (opcode) {
          case Opcodes.BINSTRING, Opcodes.BINBYTES, Opcodes.BINUNICODE -> bytes.getInt(at);
          case Opcodes.BINBYTES8, Opcodes.BINUNICODE8, Opcodes.BYTEARRAY8 -> bytes.getLong(at);
          default -> 0;
        };
    if (length < 0 || length > input.available()) {
      throw new EOFException();
    }
  }
}
