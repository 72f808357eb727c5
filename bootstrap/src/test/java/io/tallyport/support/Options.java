package io.tallyport.support;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The {@code --name=value} arguments of a main class, and its other words. */
public record Options(Map<String, String> values, List<String> words) {
    public static Options parse(String[] args, Map<String, String> defaults) {
        Map<String, String> values = new HashMap<>(defaults);
        List<String> words = new ArrayList<>();
        for (String arg : args) {
            String[] parts = arg.replaceFirst("^--", "").split("=", 2);
            if (!arg.startsWith("--")) {
                words.add(arg);
            } else if (parts.length < 2 || values.replace(parts[0], parts[1]) == null) {
                System.err.println(
                        "Unknown option " + arg + ". The options and their defaults are: " + new TreeMap<>(defaults));
                System.exit(2);
            }
        }
        return new Options(values, words);
    }

    public String text(String name) {
        return values.get(name);
    }

    public int number(String name) {
        return Integer.parseInt(text(name));
    }
}
