package io.tallyport.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.support.Adapter;
import io.tallyport.support.Api;
import io.tallyport.support.Node;
import io.tallyport.support.Postgres;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** The busiest route is dispatched like any other, the first time and once it is remembered. */
class DispatchTest {
    @ControllerAdvice
    static class Additions implements WebMvcConfigurer, HandlerInterceptor {
        @Override
        public void addInterceptors(InterceptorRegistry registry) {
            registry.addInterceptor(this);
        }

        @Override
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
            response.setHeader(
                    "Intercepted", ((HandlerMethod) handler).getMethod().getName());
            return true;
        }

        @ModelAttribute
        void advise(HttpServletResponse response) {
            response.setHeader("Advised", "yes");
        }
    }

    @Test
    void interceptorsAndAdviceSeeEveryTransfer() {
        try (Node node =
                Node.start(Adapter.MYBATIS, Postgres.fresh(), "--spring.main.sources=" + Additions.class.getName())) {
            for (String ledger : List.of("one", "two")) {
                Api api = node.api().newLedger(ledger);
                api.open("a", "10");
                for (int i = 0; i < 2; i++) {
                    Api.Answer answer = api.transfer("a", "world:USD", "1").is(201);
                    assertThat(List.of(answer.header("Intercepted"), answer.header("Advised")))
                            .containsExactly("createTransfer", "yes");
                }
                assertThat(api.balance("a")).isEqualTo("8.00");
            }
        }
    }
}
