#!r6rs
;;; What the debugger knows of waiting calls and of procedures. Either is seen through a view, which has a source and
;;; a list of scopes: that of its own procedure, those of the procedures around it, and that of the top level.
(library (sickle internal debugger frames)
  (export continuation? frames-of frames-of-exception procedure-view view-source view-scopes view-variables view-code
          view-kept? return-to return-from
          source-name source-form source-file source-line source-column source-object
          scope-code scope-variables variable-name variable-value variable-set! evaluate-among)
  (import (rnrs)
          (only (sickle internal chez control conditions) continuation-condition? condition-continuation)
          (only (sickle internal chez control exceptions) last-raise)
          (only (sickle internal chez system environments) interaction-environment)
          (rename (only (sickle internal core) $compile $debug-can-enter? $debug-continuation? $debug-frames
                        $debug-view-continuation $debug-view-environment $debug-view-of-procedure $debug-view-scopes
                        $debug-view-source)
                  ($debug-continuation? continuation?) ($debug-view-of-procedure procedure-view)
                  ($debug-view-scopes view-scopes) ($debug-view-source view-source)))

  ;; A vector of views, innermost first.
  (define (frames-of k) ($debug-frames k #f))

  (define (frames-of-exception payload)
    (let* ([raised (and (last-raise) (eq? (car (last-raise)) payload) (cdr (last-raise)))]
           [k (if (continuation-condition? payload) (condition-continuation payload) (and raised (car raised)))])
      (if (continuation? k) ($debug-frames k (and raised (cdr raised))) '#())))

  (define (source-name source) (vector-ref source 0))
  (define (source-form source) (let ([form (vector-ref source 1)]) (and form (syntax->datum form))))
  (define (source-file source) (vector-ref source 2))
  (define (source-line source) (vector-ref source 3))
  (define (source-column source) (vector-ref source 4))
  (define (source-object source) (vector-ref source 5))

  ;; The source of the scope's procedure, or #f at the top level.
  (define (scope-code scope) (car scope))
  (define (scope-variables scope) (cdr scope))

  (define (view-code view) (scope-code (car (view-scopes view))))

  (define (view-kept? view) (and ($debug-view-environment view) #t))

  ;; The procedure's own come first.
  (define (view-variables view) (apply append (map scope-variables (view-scopes view))))

  (define (variable-name variable) (car variable))

  (define (variable-value variable)
    (if (cadr variable) ((caddr variable)) (caddr variable)))

  (define (variable-set! variable value)
    (unless (cadr variable)
      (assertion-violation 'set! "only a variable that the program assigns can be assigned here" (car variable)))
    ((caddr variable) value))

  (define (continuation-of view leaves-procedure?)
    (let ([k ($debug-view-continuation view leaves-procedure?)])
      (cond [(not k)
             (assertion-violation #f "cannot return here: the frame was dropped, or keeps no inspector information")]
            [($debug-can-enter? k) k]
            [else (assertion-violation #f "cannot return into another thread, or a call from .NET that has ended")])))

  ;; The continuations of the call that the frame waits for, and of the frame's procedure.
  (define (return-to view) (continuation-of view #f))
  (define (return-from view) (continuation-of view #t))

  ;; Each name with its variable, leaving out the shadowed ones. %0, %1 and so on number them as view-variables does.
  (define (names-in scopes)
    (let ([numbered (apply append (map scope-variables scopes))])
      (fold-left (lambda (names variable)
                   (let ([name (variable-name variable)])
                     (if (assq name names) names (cons (cons name variable) names))))
                 (do ([rest numbered (cdr rest)]
                      [index 0 (+ index 1)]
                      [names '() (cons (cons (string->symbol (string-append "%" (number->string index))) (car rest))
                                       names)])
                     ((null? rest) names))
                 (apply append (map (lambda (scope) (reverse (scope-variables scope))) scopes)))))

  ;; Evaluates FORM where the variables of SCOPES are visible. A definition is made at the view's top level.
  (define (evaluate-among view scopes form)
    (define top-level (or ($debug-view-environment view) (interaction-environment)))
    (define names (names-in scopes))
    (define (run form) (($compile form top-level)))
    (define (among form)
      (if (null? names)
          (run form)
          (with-syntax ([(name ...) (map car names)] [(place ...) (generate-temporaries names)] [form form])
            (apply (run #'(lambda (place ...)
                            (let-syntax ([name (identifier-syntax [_ (place)] [(set! _ value) (place value)])] ...)
                              form)))
                   (map (lambda (entry)
                          (case-lambda [() (variable-value (cdr entry))] [(value) (variable-set! (cdr entry) value)]))
                        names)))))
    (define (define-as name form) (run (list #'define name (list #'quote (among form)))))
    (case (and (list? form) (>= (length form) 2) (not (assq (car form) names)) (car form))
      [(define)
       (cond [(and (pair? (cadr form)) (symbol? (caadr form)))
              (define-as (caadr form) (cons* #'lambda (cdadr form) (cddr form)))]
             [(= (length form) 3) (define-as (cadr form) (caddr form))]
             [else (run form)])]
      [(define-syntax define-record-type import library) (run form)]
      [else (among form)])))
