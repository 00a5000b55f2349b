#!r6rs
;;; MIT Scheme's strings. See docs/libraries/mit.md.
(library (mit strings)
  (export
    string string* string-null? string-in-nfc? string->nfc char-set-invert char-set:numeric char-set:alphabetic
    string-upcase string-downcase string-titlecase string-foldcase list->string string-append substring
    char-set char-set? char-set-contains? char-set:whitespace
    (rename (r7rs:string->list string->list) (r7rs:string-copy string-copy))
    (import
      (except (sickle internal mit string-cutting) trim)
      (sickle internal mit string-search)
      (sickle internal mit string-tools)))
  (import (except (rnrs) string) (only (sickle internal core) r7rs:string->list r7rs:string-copy)
          (sickle internal arguments) (sickle internal char-sets))

  (define (concatenate who objects)
    (define (text object)
      (cond [(string? object) object]
            [(not object) ""]
            [(char? object) (make-string 1 object)]
            [(symbol? object) (symbol->string object)]
            [(number? object) (number->string object)]
            [else (assertion-violation who "not a string, a character, a symbol, a number or #f" object)]))
    (apply string-append (map text objects)))

  (define (string . objects)
    (concatenate 'string objects))

  (define (string* objects)
    (concatenate 'string* (check-argument 'string* list? objects "a list")))

  (define (string-null? text)
    (fxzero? (string-length (check-argument 'string-null? string? text "a string"))))

  (define (string->nfc text)
    (string-normalize-nfc (check-argument 'string->nfc string? text "a string")))

  (define (string-in-nfc? text)
    (string=? text (string-normalize-nfc (check-argument 'string-in-nfc? string? text "a string"))))

  (define (char-set-invert set)
    (char-set-complement (check-argument 'char-set-invert char-set? set "a character set")))

  (define char-set:numeric (predicate->char-set char-numeric?))
  (define char-set:alphabetic (predicate->char-set char-alphabetic?)))
