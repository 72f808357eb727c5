package io.tallyport.web.console.access;

import io.tallyport.application.access.PolicyService;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.domain.access.Policy;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.files.value.TypedAmount;
import io.tallyport.web.console.Form;
import io.tallyport.web.http.Fields;
import io.tallyport.web.http.Scoped;
import io.tallyport.web.security.BearerKeys;
import io.tallyport.web.security.ProviderSignIn;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** Policies: the list, and one form that makes or changes one. */
@Controller
@RequestMapping("/policies")
@Scoped({})
class PolicyPages {
    private final PolicyService policies;
    private final BearerKeys bearers;
    private final ProviderSignIn people;

    PolicyPages(PolicyService policies, BearerKeys bearers, ProviderSignIn people) {
        this.policies = policies;
        this.bearers = bearers;
        this.people = people;
    }

    @GetMapping
    String list(PageRequest page, Model model) {
        model.addAttribute("page", policies.list(page)).addAttribute("resources", Resource.values());
        return "policies";
    }

    @PostMapping
    String create(PageRequest page, HttpServletRequest request, HttpServletResponse response, Model model) {
        Form form = Form.of(request);
        return Form.attempt(
                model,
                response,
                () -> {
                    policies.create(read(form.required("id", "The name", text -> text), form));
                    return "redirect:/policies";
                },
                () -> list(page, model));
    }

    @GetMapping("/{id}")
    String show(@PathVariable String id, Model model) {
        model.addAttribute("form", fields(policies.get(id)));
        return edit(id, model);
    }

    private static String edit(String id, Model model) {
        model.addAttribute("id", id).addAttribute("resources", Resource.values());
        return "policy";
    }

    @PostMapping("/{id}")
    String replace(@PathVariable String id, HttpServletRequest request, HttpServletResponse response, Model model) {
        return Form.attempt(
                model,
                response,
                () -> {
                    bearers.replace(read(id, Form.of(request)));
                    return "redirect:/policies";
                },
                () -> edit(id, model));
    }

    @PostMapping("/{id}/deletion")
    String delete(@PathVariable String id, HttpServletResponse response, Model model) {
        return Form.attempt(
                model,
                response,
                () -> {
                    people.deletePolicy(id);
                    return "redirect:/policies";
                },
                () -> show(id, model));
    }

    /** Each part has a box that switches it on, since a part that is empty differs from none. */
    private static Policy read(String id, Form form) {
        List<String> scopes = Stream.of(Resource.values())
                .flatMap(resource -> Stream.of(resource.read(), resource.write()))
                .filter(scope -> form.text(scope) != null)
                .toList();
        List<String> payers = List.of(StringUtils.tokenizeToStringArray(form.text("payers"), ", \r\n"));
        Map<String, BigDecimal> amounts = new TreeMap<>();
        for (String line : StringUtils.tokenizeToStringArray(form.text("approvalAbove"), "\r\n")) {
            String[] words = line.split("\\s+", 2);
            if (words.length < 2) {
                throw Rejection.invalid("Each amount", "must be followed by its asset, such as 500 USD");
            }
            amounts.put(
                    words[1].startsWith(AssetCode.STOCK_PREFIX) ? words[1] : words[1].toUpperCase(Locale.ROOT),
                    Fields.named("Each amount", () -> TypedAmount.of(words[0])));
        }
        return new Policy(
                id,
                form.text("onlyScopes") == null && scopes.isEmpty() ? null : scopes,
                form.text("onlyPayers") == null && payers.isEmpty() ? null : payers,
                form.text("needsApproval") == null && amounts.isEmpty() ? null : amounts,
                form.count("requestsPerSecond", "The number of requests"));
    }

    private static Map<String, Object> fields(Policy policy) {
        Map<String, Object> fields = Json.object("requestsPerSecond", policy.requestsPerSecond());
        if (policy.scopes() != null) {
            fields.put("onlyScopes", "on");
            policy.scopes().forEach(scope -> fields.put(scope, "on"));
        }
        if (policy.payers() != null) {
            fields.putAll(Map.of("onlyPayers", "on", "payers", String.join("\n", policy.payers())));
        }
        if (policy.approvalAbove() != null) {
            fields.putAll(Map.of(
                    "needsApproval",
                    "on",
                    "approvalAbove",
                    policy.approvalAbove().entrySet().stream()
                            .map(most -> most.getValue().toPlainString() + " " + most.getKey())
                            .collect(Collectors.joining("\n"))));
        }
        return fields;
    }
}
