#!r6rs
;;; MIT Scheme's environment inspector, whose commands the stack inspector has too.
(library (sickle internal debugger environments)
  (export where make-position position-view position-evaluate environment-commands say-scope asking)
  (import (rnrs)
          (only (sickle internal chez system cafe) new-cafe)
          (sickle internal debugger dialogue) (sickle internal debugger frames) (sickle internal debugger reports))

  ;; One scope of a view, counted from the innermost.
  (define-record-type position (fields view (mutable level)))

  (define (position-scopes position)
    (list-tail (view-scopes (position-view position)) (position-level position)))

  (define (position-evaluate position form)
    (evaluate-among (position-view position) (position-scopes position) form))

  (define (say-scope view scope)
    (let ([title (code-title (scope-code scope))] [variables (scope-variables scope)])
      (cond [(pair? variables) (say "Variables of ~a:" title) (say-variables variables)]
            [(not (scope-code scope)) (say "The variables of the top level are not listed.")]
            [(view-kept? view) (say "No variables are bound by ~a here." title)]
            [else (say "The variables of ~a are not known: its code keeps no inspector information." title)])))

  (define (say-position position) (say-scope (position-view position) (car (position-scopes position))))

  ;; A command of one argument, which it asks for if the line has none.
  (define (asking question action)
    (case-lambda [() (action (ask question))] [(answer) (action answer)]))

  (define (environment-commands position)
    (define view (position-view position))
    (define (move! step)
      (position-level-set! position (+ (position-level position) step))
      (say-position position))
    (commands
      [(a) "show All variables in this environment and its ancestors"
       (lambda () (for-each (lambda (scope) (say-scope view scope)) (position-scopes position)))]
      [(c) "show the variables of the Current environment" (lambda () (say-position position))]
      [(e) "Enter a read-eval-print loop in this environment"
       (lambda ()
         (say "Evaluating in ~a. Type (exit) or end the input to come back."
              (code-title (scope-code (car (position-scopes position)))))
         (new-cafe (lambda (form) (position-evaluate position form))))]
      [(o) "print the procedure that made this environment"
       (lambda ()
         (say-source (or (scope-code (car (position-scopes position))) (refuse "No procedure made the top level."))))]
      [(p) "move to the Parent environment"
       (lambda () (if (null? (cdr (position-scopes position))) (refuse "The top level has no parent.") (move! 1)))]
      [(s) "move back to the child environment"
       (lambda () (if (zero? (position-level position)) (refuse "This is the innermost environment.") (move! -1)))]
      [(v eval) "eValuate in this environment: v EXPRESSION, or just a form in parentheses"
       (asking "Expression"
               (lambda (form) (call-with-values (lambda () (position-evaluate position form)) say-values)))]
      [(w) "enter the environment inspector (Where) on this environment"
       (lambda () (explore (make-position view (position-level position))))]))

  (define (explore position)
    (say-position position)
    (say "This is the environment inspector. Type q to leave, or ? for the commands.")
    (converse (lambda () "where> ")
              (lambda (leave)
                (letrec ([table (append (environment-commands position)
                                        (commands [(q) "Quit the environment inspector" leave]
                                                  [(? help) "list the commands" (lambda () (say-commands table))]))])
                  table))))

  ;; A procedure's environment is the one that it was made in.
  (define (where procedure)
    (unless (procedure? procedure)
      (assertion-violation 'where "not a procedure" procedure))
    (let ([view (procedure-view procedure)])
      (unless (view-kept? view)
        (say "~s keeps no inspector information, so only the top level is shown." procedure))
      (explore (make-position view 1)))))
