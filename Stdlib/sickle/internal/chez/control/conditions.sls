#!r6rs
;;; Chez Scheme's condition types, and its wording of a raised value.
(library (sickle internal chez control conditions)
  (export &format make-format-condition format-condition? &source make-source-condition source-condition?
          source-condition-form &continuation make-continuation-condition continuation-condition?
          condition-continuation display-condition report-condition)
  (import (rnrs) (only (sickle internal conditions) define-standard-type) (only (sickle internal control) parameterize)
          (only (sickle internal chez text) print-length print-level)
          (only (sickle internal core) format fprintf $formatted-message $mere-warning? $message-quotes-culprit?))

  (define-standard-type &format &condition make-format-condition format-condition?)
  (define-standard-type &source &condition make-source-condition source-condition? (form source-condition-form))
  (define-standard-type &continuation &condition
    make-continuation-condition continuation-condition? (k condition-continuation))

  (define display-condition
    (case-lambda
      [(payload) (display-condition payload (current-output-port))]
      [(payload port)
       (unless (and (textual-port? port) (output-port? port))
         (assertion-violation 'display-condition "not a textual output port" port))
       (cond [(not (condition? payload))
              (fprintf port "Exception occurred with non-condition value ~a" (brief payload))]
             [(message-condition? payload) (display-message payload port #f)]
             [(null? (simple-conditions payload)) (fprintf port "Exception occurred with empty condition~%")]
             [else (display-components payload port)])]))

  ;; A failed check of ours words its message to be followed by the culprit, as in "not a pair: 1".
  (define (report-condition payload port)
    (if (and (or (assertion-violation? payload) (undefined-violation? payload)) (message-condition? payload))
        (display-message payload port #t)
        (display-condition payload port)))

  (define (brief value)
    (parameterize ([print-level 3] [print-length 6])
      (format "~s" value)))

  ;; The reader's only irritant is its port, which says nothing that its message does not.
  (define (shown-irritants payload)
    (if (and (irritants-condition? payload) (not (and (lexical-violation? payload) (i/o-port-error? payload))))
        (condition-irritants payload)
        '()))

  (define (display-message payload port after-colon?)
    (let ([formatted ($formatted-message payload)] [irritants (shown-irritants payload)])
      (fprintf port "~a~@[ in ~a~]: ~a"
               (if ($mere-warning? payload) "Warning" "Exception")
               (and (who-condition? payload) (condition-who payload))
               (or formatted (condition-message payload)))
      (cond [(or formatted (null? irritants))]
            [(and after-colon? (list? irritants)) (fprintf port ":~{ ~a~}" (map brief irritants))]
            [(and (pair? irritants) (null? (cdr irritants))) (fprintf port " with irritant ~a" (brief (car irritants)))]
            [else (fprintf port " with irritants ~a" (brief irritants))])
      (display-form payload port)))

  (define (display-form payload port)
    (define (text form) (brief (syntax->datum form)))
    (cond [(syntax-violation? payload)
           (let ([form (syntax-violation-form payload)] [subform (syntax-violation-subform payload)])
             (unless ($message-quotes-culprit? payload) (fprintf port " ~a" (text (or subform form))))
             (when subform (fprintf port " in ~a" (text form))))]
          [(source-condition? payload) (fprintf port " ~a" (text (source-condition-form payload)))]))

  (define (display-components payload port)
    (display "Exception occurred with condition components:" port)
    (do ([parts (simple-conditions payload) (cdr parts)] [index 0 (+ index 1)]) ((null? parts))
      (let* ([type (and (record? (car parts)) (record-rtd (car parts)))] [contents (fields-of (car parts) type)])
        (fprintf port "~%~3d. ~a" index (if type (record-type-name type) '&condition))
        (if (= (length contents) 1)
            (fprintf port ": ~a" (cadr (car contents)))
            (fprintf port "~:{~%      ~a: ~a~}" contents)))))

  ;; Each field's name and text, inherited ones first.
  (define (fields-of record type)
    (if type
        (let ([names (record-type-field-names type)])
          (do ([index (- (vector-length names) 1) (- index 1)]
               [own '() (cons (list (vector-ref names index) (brief ((record-accessor type index) record))) own)])
              ((< index 0) (append (fields-of record (record-type-parent type)) own))))
        '())))
