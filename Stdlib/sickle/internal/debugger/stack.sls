#!r6rs
;;; MIT Scheme's stack inspector. A subproblem is a waiting call, and number 0 is the latest.
(library (sickle internal debugger stack)
  (export debug (import (only (sickle internal debugger environments) where)))
  (import (rnrs)
          (only (sickle internal chez control exceptions) debug-condition last-raise)
          (only (sickle internal chez system cafe) new-cafe)
          (only (sickle internal chez system process) reset)
          (sickle internal debugger dialogue) (sickle internal debugger environments)
          (sickle internal debugger frames) (sickle internal debugger reports))

  (define frames-listed 20)

  (define debug
    (case-lambda
      [() (call/cc
            (lambda (k)
              ;; A program that calls this wants to see itself. At the prompt, the last error is meant.
              (let ([own (frames-of k)])
                (cond [(and (positive? (vector-length own)) (view-kept? (vector-ref own 0))
                            (view-code (vector-ref own 0)))
                       (walk own #f)]
                      [(or (debug-condition) (last-raise)) (debug-exception (debug-condition))]
                      [else (say "There has been no error to debug.")]))))]
      [(object)
       (cond [(continuation? object) (walk (frames-of object) #f)]
             [(condition? object) (debug-exception object)]
             [else (assertion-violation 'debug "not a condition or a continuation" object)])]))

  (define (debug-exception payload) (walk (frames-of-exception payload) (lambda () (say-condition payload))))

  (define (walk frames say-error)
    (when say-error (say-error))
    (if (zero? (vector-length frames))
        (say "No call was waiting, so there is nothing to inspect.")
        (serve frames say-error)))

  (define (serve frames say-error)
    (define last (- (vector-length frames) 1))
    (define number 0)
    (define position #f)
    (define (view) (position-view position))

    (define (say-subproblem)
      (say "Subproblem ~a of 0-~a: ~a" number last (frame-line (view)))
      (say-variables (scope-variables (car (view-scopes (view))))))

    (define (go! target)
      (unless (and (count? target) (<= target last))
        (refuse "There is no subproblem ~s; they go from 0 to ~a." target last))
      (set! number target)
      (set! position (make-position (vector-ref frames target) 0))
      (say-subproblem))

    (define (mover sign)
      (define (move steps) (if (count? steps) (go! (+ number (* sign steps))) (refuse "~s is not a count." steps)))
      (case-lambda [() (move 1)] [(steps) (move steps)]))

    (define (history count)
      (unless (count? count) (refuse "~s is not a count." count))
      (say-frames frames (max 0 (min (- number (div count 2)) (- (+ last 1) count))) count number))

    (define (returner continuation-of)
      (define (return k form) (call-with-values (lambda () (position-evaluate position form)) k))
      (case-lambda
        [() (let ([k (continuation-of (view))]) (return k (ask "Value to return")))]
        [(form) (return (continuation-of (view)) form)]))

    (define (restart option)
      (case option
        [(1) (reset)]
        [(2) ((returner (lambda (current) (return-to (vector-ref frames 0)))))]
        [else (refuse "There is no option ~s." option)]))

    (define (choose-restart)
      (say "  2  Give a value for the latest call, and go on.~%  1  Return to the prompt.")
      (restart (ask "Option")))

    (define (table leave)
      (append
        (commands
          [(h) "list the subproblems (History) around this one: h [COUNT]"
           (case-lambda [() (history frames-listed)] [(count) (history count)])]
          [(u b) "move Up, or Back, to the caller (earlier in time): u [COUNT]" (mover 1)]
          [(d f) "move Down, or Forward, to the callee (later in time): d [COUNT]" (mover -1)]
          [(g) "Go to a subproblem: g NUMBER" (asking "Subproblem number" go!)]
          [(t y) "show This subproblem and its variables" say-subproblem]
          [(l) "List the whole expression" (lambda () (say-source (view-source (view))))]
          [(r) "show the Reductions: only the latest, since a tail call leaves no history"
           (lambda () (say-frames (vector (view)) 0 1 0))]
          [(i) "show the error again (Info)" (or say-error (lambda () (say "No error led here.")))])
        (environment-commands position)
        (commands
          [(j) "go on, with a value for the call that this subproblem waits for: j EXPRESSION" (returner return-to)]
          [(z) "go on, returning a value from this subproblem's procedure: z EXPRESSION" (returner return-from)]
          [(k) "go on by a restart option: k [NUMBER]" (case-lambda [() (choose-restart)] [(option) (restart option)])]
          [(x) "enter a read-eval-print loop at the top level"
           (lambda () (say "Type (exit) or end the input to come back.") (new-cafe))]
          [(q) "Quit the debugger" leave]
          [(? help) "list the commands" (lambda () (say-commands (table leave)))])))

    (go! 0)
    (say "This is the debugger. Type q to leave, h for the subproblems, or ? for the commands.")
    (converse (lambda () "debug> ") table)))
