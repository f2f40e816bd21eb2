package io.packlab.runner.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.packlab.api.Component;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** Compiles a plugin that is one file of Java source, in memory. */
final class JavaSource {
  private static final int MOST_ERRORS = 10;

  /** Lets a class that was written for a jar compile as it is. */
  private static final String AUTO_SERVICE =
      "package com.google.auto.service; public @interface AutoService { Class<?>[] value(); }";

  private JavaSource() {}

  /** Returns the classes by name, or none after it has warned. */
  static Map<String, byte[]> compile(Path file, Consumer<String> warn) throws IOException {
    return compile(String.valueOf(file.getFileName()), Files.readAllBytes(file), warn);
  }

  static Map<String, byte[]> compile(String name, byte[] bytes, Consumer<String> warn)
      throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      warn.accept(SourcePlugin.NEEDS_JDK);
      return Map.of();
    }
    String text = new String(bytes, UTF_8).replaceFirst("^\ufeff", "");
    List<JavaFileObject> sources = new ArrayList<>(List.of(source(name, text)));
    if (text.contains("com.google.auto.service")) {
      sources.add(source("AutoService.java", AUTO_SERVICE));
    }
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    Map<String, byte[]> classes = new TreeMap<>();
    try (StandardJavaFileManager files =
        compiler.getStandardFileManager(null, Locale.ROOT, UTF_8)) {
      files.setLocationFromPaths(
          StandardLocation.CLASS_PATH, List.of(ComponentOrigin.locationOf(Component.class)));
      List<String> options = List.of("-proc:none", "-g");
      if (compiler
          .getTask(null, into(classes, files), diagnostics, options, null, sources)
          .call()) {
        return classes;
      }
    }
    diagnostics.getDiagnostics().stream()
        .filter(diagnostic -> diagnostic.getKind() == Diagnostic.Kind.ERROR)
        .limit(MOST_ERRORS)
        .forEach(
            error ->
                warn.accept(
                    "does not compile: "
                        + name
                        + ":"
                        + error.getLineNumber()
                        + ": "
                        + error
                            .getMessage(Locale.ROOT)
                            .replaceAll("\\s*\\n\\s*", "; ")
                            .replaceAll(" +", " ")));
    return Map.of();
  }

  /** A public class need not have the file's name, as with {@code java Name.java}. */
  private static JavaFileObject source(String name, String text) {
    return new SimpleJavaFileObject(
        URI.create("source:///" + URLEncoder.encode(name, UTF_8).replace("+", "%20")),
        JavaFileObject.Kind.SOURCE) {
      @Override
      public CharSequence getCharContent(boolean ignoreEncodingErrors) {
        return text;
      }

      @Override
      public boolean isNameCompatible(String simpleName, Kind wanted) {
        return wanted == Kind.SOURCE && !simpleName.endsWith("-info");
      }
    };
  }

  private static JavaFileManager into(Map<String, byte[]> classes, JavaFileManager files) {
    return new ForwardingJavaFileManager<>(files) {
      @Override
      public JavaFileObject getJavaFileForOutput(
          Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
        return new SimpleJavaFileObject(URI.create("class:///output"), kind) {
          @Override
          public OutputStream openOutputStream() {
            return new ByteArrayOutputStream() {
              @Override
              public void close() {
                classes.put(name, toByteArray());
              }
            };
          }
        };
      }
    };
  }
}
