#!r6rs
;;; Editing commands, and the keys that run them.
(library (sickle internal repl editor-commands)
  (export command ee-bind-key ee-compose ee-string-macro)
  (import (rnrs) (only (sickle internal core) make-wrapper-procedure wrapper-procedure? wrapper-procedure-data)
          (only (sickle internal chez system arguments) insist)
          (only (sickle internal repl editor-settings) bind-keys!))

  ;; A command is a procedure, as in Chez Scheme, but the editor only reads the steps that it carries.
  (define (refuse-call . arguments)
    (assertion-violation #f "an editing command cannot be called; give it to ee-bind-key"))

  (define (command steps) (make-wrapper-procedure refuse-call -1 (cons 'editing-steps steps)))

  (define (command? value)
    (and (wrapper-procedure? value)
         (let ([data (wrapper-procedure-data value)]) (and (pair? data) (eq? (car data) 'editing-steps)))))

  (define (steps-of who value) (cdr (wrapper-procedure-data (insist who command? value "an editing command"))))

  (define (ee-string-macro text) (command (list (string-copy (insist 'ee-string-macro string? text "a string")))))

  (define (ee-compose . commands)
    (command (apply append (map (lambda (each) (steps-of 'ee-compose each)) commands))))

  ;; In KEY, ^X is Control-X, \e is Escape, and \^ and \\ are the plain characters.
  (define (key->characters key)
    (define (malformed) (assertion-violation 'ee-bind-key "not a valid key" key))
    (define (escaped char) (case char [(#\e) #\esc] [(#\\ #\^) char] [else (malformed)]))
    (define (controlled char) (if (eqv? char #\?) #\delete (integer->char (fxand (char->integer char) 31))))
    (if (char? key)
        (string key)
        (let next ([rest (if (and (string? key) (not (string=? key ""))) (string->list key) (malformed))] [done '()])
          (cond [(null? rest) (list->string (reverse done))]
                [(not (memv (car rest) '(#\^ #\\))) (next (cdr rest) (cons (car rest) done))]
                [(null? (cdr rest)) (malformed)]
                [else (next (cddr rest) (cons ((if (eqv? (car rest) #\^) controlled escaped) (cadr rest)) done))]))))

  (define (ee-bind-key key command) (bind-keys! (key->characters key) (steps-of 'ee-bind-key command))))
