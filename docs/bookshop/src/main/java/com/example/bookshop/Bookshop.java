package com.example.bookshop;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

/** Nothing here mentions the ledger: its two dependencies are enough. */
@SpringBootApplication
public class Bookshop {
    public static void main(String[] args) {
        SpringApplication.run(Bookshop.class, args);
    }
}
