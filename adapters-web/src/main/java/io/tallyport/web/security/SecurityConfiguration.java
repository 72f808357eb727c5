package io.tallyport.web.security;

import io.tallyport.web.http.Problem;
import io.tallyport.web.http.Problems;
import jakarta.servlet.DispatcherType;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.ExceptionTranslationFilter;
import org.springframework.security.web.context.NullSecurityContextRepository;
import org.springframework.security.web.csrf.CookieCsrfTokenRepository;
import org.springframework.security.web.csrf.CsrfException;
import org.springframework.security.web.firewall.HttpFirewall;
import org.springframework.security.web.firewall.StrictHttpFirewall;
import org.springframework.security.web.header.writers.ReferrerPolicyHeaderWriter;
import org.springframework.security.web.util.matcher.RequestMatcher;

/** Three filter chains: the API with bearer keys, what is public, and the console with cookies. None keeps state. */
@Configuration(proxyBeanMethods = false)
class SecurityConfiguration {
    private static final String CONSOLE_POLICY =
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    @Bean
    @Order(1)
    SecurityFilterChain api(HttpSecurity http, BearerKeys keys, Problems problems) {
        return stateless(http)
                .securityMatcher(under("/v1/", "/actuator"))
                .csrf(AbstractHttpConfigurer::disable)
                .headers(headers -> headers.defaultsDisabled().addHeaderWriter((request, response) -> {
                    response.setHeader("X-Content-Type-Options", "nosniff");
                    response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
                }))
                .addFilterBefore(new KeyFilter(keys::find, problems), ExceptionTranslationFilter.class)
                .authorizeHttpRequests(requests -> requests.anyRequest().access(new AccessPolicy()))
                .exceptionHandling(errors -> errors.authenticationEntryPoint((request, response, cause) -> {
                            response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
                            Problem.of(401, "unauthenticated", "Send a valid API key as Authorization: Bearer KEY.")
                                    .writeTo(response);
                        })
                        .accessDeniedHandler((request, response, cause) -> Problem.of(
                                        403,
                                        "forbidden",
                                        "This key's role, ledger or policy does not allow this request.")
                                .writeTo(response)))
                .build();
    }

    @Bean
    @Order(2)
    SecurityFilterChain open(HttpSecurity http) {
        return stateless(http)
                .securityMatcher(under("/v3/api-docs", "/swagger-ui", "/webjars/", "/static/", "/error"))
                .csrf(AbstractHttpConfigurer::disable)
                .authorizeHttpRequests(requests -> requests.anyRequest().permitAll())
                .build();
    }

    @Bean
    @Order(3)
    SecurityFilterChain console(
            HttpSecurity http, SessionCookie sessions, ProviderSignIn providers, Problems problems) {
        providers.addTo(http);
        CookieCsrfTokenRepository tokens = new CookieCsrfTokenRepository();
        tokens.setCookieName("tallyport_csrf");
        tokens.setCookieCustomizer(cookie -> cookie.sameSite("Lax"));
        return stateless(http)
                .csrf(csrf -> csrf.csrfTokenRepository(tokens))
                .headers(headers -> headers.contentSecurityPolicy(policy -> policy.policyDirectives(CONSOLE_POLICY))
                        .referrerPolicy(
                                referrer -> referrer.policy(ReferrerPolicyHeaderWriter.ReferrerPolicy.SAME_ORIGIN)))
                .addFilterBefore(new KeyFilter(sessions::find, problems), ExceptionTranslationFilter.class)
                .authorizeHttpRequests(requests -> requests.requestMatchers(
                                request -> request.getDispatcherType() == DispatcherType.FORWARD)
                        .permitAll()
                        .anyRequest()
                        .access(new AccessPolicy()))
                .exceptionHandling(errors -> errors.authenticationEntryPoint((request, response, cause) -> {
                            ReturnLink.remember(request, response);
                            response.sendRedirect(request.getContextPath() + "/login");
                        })
                        .accessDeniedHandler((request, response, cause) -> request.getRequestDispatcher(
                                        cause instanceof CsrfException ? "/denied/form" : "/denied/role")
                                .forward(request, response)))
                .build();
    }

    /** The server reads header bytes as Latin-1, in which much of UTF-8 looks like control characters. */
    @Bean
    HttpFirewall firewall() {
        StrictHttpFirewall firewall = new StrictHttpFirewall();
        firewall.setAllowedHeaderValues(value -> value.indexOf('\r') < 0 && value.indexOf('\n') < 0);
        return firewall;
    }

    private static HttpSecurity stateless(HttpSecurity http) {
        return http.sessionManagement(AbstractHttpConfigurer::disable)
                .requestCache(AbstractHttpConfigurer::disable)
                .logout(AbstractHttpConfigurer::disable)
                .anonymous(AbstractHttpConfigurer::disable)
                .servletApi(AbstractHttpConfigurer::disable)
                .securityContext(context -> context.securityContextRepository(new NullSecurityContextRepository()));
    }

    private static RequestMatcher under(String... prefixes) {
        return request -> {
            for (String prefix : prefixes) {
                if (request.getServletPath().startsWith(prefix)) {
                    return true;
                }
            }
            return false;
        };
    }
}
