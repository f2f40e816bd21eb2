package io.packlab.runner.results;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.packlab.input.InputException;
import io.packlab.output.AtomicFile;
import io.packlab.output.Json;
import io.packlab.runner.Models;
import io.packlab.runner.plan.FigureSpec;
import io.packlab.runner.plan.Plan.Reference;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * manifest.json: what a run was. The component names are the file's keys, so they are part of the
 * stored format.
 *
 * @param figures those that the plan chooses, or null for the automatic ones
 */
public record Manifest(
    int formatVersion,
    String packlabVersion,
    String title,
    JsonNode plan,
    String planText,
    List<FileEntry> plugins,
    List<FileEntry> inputs,
    List<WorkloadEntry> workloads,
    List<CellEntry> cells,
    List<Failure> failures,
    @Nullable List<FigureSpec> figures) {
  public static final int FORMAT = 1;

  /** A jar or an input file. */
  public record FileEntry(
      String file, String sha256, @Nullable String version, @Nullable Boolean builtIn) {}

  /**
   * A workload.
   *
   * @param key a digest of the name and identity, under which its trials are stored
   * @param paperUniform whether the bound 1 + 1/(4(k+1)) applies
   * @param contents for a file, the items and the total size of each instance as it was read
   * @param items in a typical trial; the first release wrote neither this nor the capacities
   */
  public record WorkloadEntry(
      String name,
      String family,
      Map<String, String> axes,
      int trials,
      String key,
      Map<String, String> identity,
      List<String> instances,
      boolean fromFile,
      boolean paperUniform,
      @Nullable List<String> contents,
      @Nullable Long items,
      @Nullable List<Long> capacities) {}

  /**
   * A cell.
   *
   * @param limit the most open bins, or null if unbounded
   * @param invalid why it cannot run, or null
   * @param baseline the index of the cell that it is compared with, or null
   * @param key a digest of the workload's key, the algorithm and its identity
   * @param model see {@link Models#label}
   * @param maxWait the most arrivals that a bin may wait, or null
   */
  public record CellEntry(
      int workload,
      String algorithm,
      Map<String, String> parameters,
      @Nullable Integer limit,
      boolean offline,
      @Nullable Double guarantee,
      @Nullable String invalid,
      @Nullable Integer baseline,
      @Nullable Reference reference,
      String key,
      Map<String, String> identity,
      String model,
      @Nullable Long maxWait) {

    /** The first release did not write the model, and had only two. */
    public CellEntry {
      model = Objects.requireNonNullElse(model, offline ? Models.OFFLINE : Models.ONLINE);
    }

    /** Whether it is a plain online algorithm, which is the only kind that can be a winner. */
    public boolean competes() {
      return model.equals(Models.ONLINE);
    }

    /** The algorithm with all its parameters. */
    public String label() {
      return algorithm
          + parameters.entrySet().stream()
              .map(p -> " " + p.getKey() + "=" + p.getValue())
              .collect(joining());
    }

    public String limitText() {
      return limit == null ? "unbounded" : limit.toString();
    }
  }

  /** Why a cell failed, at the first trial in which it did. */
  public record Failure(int cell, int trial, String reason) implements Serializable {}

  /** Returns a copy with what only a run shows: its failures, and the files that plugins opened. */
  Manifest finished(List<Failure> found, List<FileEntry> opened) {
    return new Manifest(
        formatVersion,
        packlabVersion,
        title,
        plan,
        planText,
        Stream.concat(plugins.stream(), opened.stream()).distinct().toList(),
        inputs,
        workloads,
        cells,
        found,
        figures);
  }

  static Manifest read(Path file) {
    try {
      JsonNode tree = Json.MAPPER.readTree(Files.readAllBytes(file));
      int format = tree.path("format_version").asInt();
      if (format > FORMAT) {
        throw new InputException(
            file
                + ": has format version "
                + format
                + ", from a newer packlab; this one reads up to "
                + FORMAT);
      }
      if (format < 1
          || !Stream.of("plugins", "inputs", "workloads", "cells", "failures")
              .allMatch(key -> tree.path(key).isArray())) {
        throw new InputException(file + ": is not a packlab manifest; choose another folder");
      }
      return Json.MAPPER.treeToValue(tree, Manifest.class);
    } catch (JsonProcessingException e) {
      throw new InputException(
          file
              + ": is damaged ("
              + e.getOriginalMessage().lines().findFirst().orElse("")
              + "); run the plan with --overwrite to write it again",
          e);
    } catch (IOException e) {
      throw InputException.unreadable(file, e);
    }
  }

  void write(Path file) {
    AtomicFile.write(
        file,
        out ->
            out.write(
                Json.MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(this) + "\n"));
  }
}
