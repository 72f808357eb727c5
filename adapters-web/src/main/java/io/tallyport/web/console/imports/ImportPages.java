package io.tallyport.web.console.imports;

import static java.util.Objects.requireNonNull;

import io.tallyport.application.imports.Import;
import io.tallyport.application.imports.ImportService;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.input.Coded;
import io.tallyport.web.console.Form;
import io.tallyport.web.http.Loads;
import io.tallyport.web.http.Scoped;
import io.tallyport.web.imports.ImportOptions;
import io.tallyport.web.imports.RefusedRowsCsv;
import io.tallyport.web.imports.Uploads;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.ModelAndView;

@Controller
@RequestMapping("/ledgers/{ledger}/imports")
@Scoped(Resource.IMPORTS)
class ImportPages {
    private final Uploads uploads;
    private final ImportService imports;
    private final RefusedRowsCsv refusedRows;

    ImportPages(Uploads uploads, ImportService imports, RefusedRowsCsv refusedRows) {
        this.uploads = uploads;
        this.imports = imports;
        this.refusedRows = refusedRows;
    }

    @GetMapping
    ModelAndView form(Caller caller) {
        return new ModelAndView("imports", "runs", imports.latest(caller.ledger(), 20));
    }

    @PostMapping("/{kind}/columns")
    @Loads(Loads.LATER)
    ModelAndView columns(Caller caller, @PathVariable String kind, ImportOptions options, HttpServletRequest request)
            throws IOException {
        return new ModelAndView(
                "import-columns",
                "file",
                uploads.columns(caller, Coded.parse(Import.Kind.class, "kind", kind), options, request));
    }

    @PostMapping("/{id}/retries")
    @Loads(Loads.LATER)
    String retry(Caller caller, @PathVariable String id) throws IOException {
        return Form.redirect(
                caller,
                "/imports/"
                        + requireNonNull(uploads.retry(caller, id).started()).id());
    }

    /** The page's script sends the file for each step, so no node has to keep it in between. */
    @PostMapping("/{kind}")
    @Loads(Loads.LATER)
    String upload(
            Caller caller, @PathVariable String kind, ImportOptions options, HttpServletRequest request, Model model)
            throws IOException {
        Import.Kind rows = Coded.parse(Import.Kind.class, "kind", kind);
        Uploads.Received received = uploads.receive(caller, rows, options, request);
        if (received.started() != null) {
            return Form.redirect(caller, "/imports/" + received.started().id());
        }
        model.addAttribute("preview", received.preview())
                .addAttribute(
                        "columns",
                        rows == Import.Kind.TRANSFERS
                                ? List.of(
                                        "row", "from", "to", "amount", "asset", "date", "description", "key", "outcome")
                                : List.of("row", "id", "asset", "name", "minBalance", "maxBalance", "outcome"));
        return "import-preview";
    }

    @GetMapping("/{id}")
    String progress(Caller caller, @PathVariable String id, PageRequest page, Model model) {
        model.addAttribute("run", imports.get(caller.ledger(), id))
                .addAttribute("page", imports.refused(caller.ledger(), id, page));
        return "import";
    }

    @GetMapping("/{id}/refused")
    @Loads(Loads.LATER)
    void download(Caller caller, @PathVariable String id, HttpServletResponse response) throws IOException {
        refusedRows.send(caller.ledger(), id, response);
    }
}
