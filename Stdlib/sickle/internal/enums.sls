#!r6rs
;;; The parts of (rnrs enums) that make procedures or syntax.
(library (sickle internal enums)
  (export enum-set-indexer enum-set-constructor define-enumeration)
  (import (sickle internal core) (sickle internal derived) (sickle internal lists))

  (define (require-enum-set who set)
    (unless (enum-set? set) (assertion-violation who "not an enumeration set" set)))

  (define (enum-set-indexer set)
    (require-enum-set 'enum-set-indexer set)
    (lambda (symbol) ($enum-set-index set symbol)))

  (define (enum-set-constructor set)
    (require-enum-set 'enum-set-constructor set)
    (lambda (symbols) ($enum-set-of set symbols)))

  ;; Gives EXPRESSION if each NAME is a SYMBOL. Names match by spelling, whatever they are bound to.
  (define-syntax with-members
    (lambda (form)
      (define (expectation universe)
        (fold-left (lambda (text symbol) (string-append text " " (symbol->string symbol))) "not one of the symbols"
                   universe))
      (syntax-case form ()
        [(_ use (symbol ...) (name ...) expression)
         (let ([universe (syntax->datum #'(symbol ...))])
           (for-each (lambda (name)
                       (unless (memq (syntax->datum name) universe)
                         (syntax-violation #f (expectation universe) #'use name)))
                     #'(name ...))
           #'expression)])))

  (define-syntax define-enumeration
    (lambda (form)
      (syntax-case form ()
        [(_ type-name (symbol ...) constructor)
         (for-all identifier? #'(type-name constructor symbol ...))
         #'(begin
             (define universe (make-enumeration '(symbol ...)))
             (define-syntax type-name
               (syntax-rules ()
                 [(_ name) (with-members (type-name name) (symbol ...) (name) 'name)]))
             (define-syntax constructor
               (syntax-rules ()
                 [(_ . names) (with-members (constructor . names) (symbol ...) names
                                ($enum-set-of universe 'names))])))]
        [_ (syntax-violation #f "expected (define-enumeration type-name (symbol ...) constructor)" form)]))))
