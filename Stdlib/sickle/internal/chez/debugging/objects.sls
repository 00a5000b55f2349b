#!r6rs
;;; Inspector objects: procedures that answer messages about a value and give inspector objects for its parts.
(library (sickle internal chez debugging objects)
  (export inspect/object inspect-frames)
  (import (rnrs)
          (only (sickle internal chez objects record-fields) csv7:record-field-accessor csv7:record-field-mutable?
                csv7:record-field-mutator csv7:record-type-field-names csv7:record-type-name)
          (only (sickle internal chez data) box? unbox fxvector? fxvector-length fxvector-ref flvector? flvector-length
                flvector-ref)
          (only (sickle internal chez ports) port-closed? port-handler port-name port-input-buffer port-input-index
                port-input-size port-output-buffer port-output-index port-output-size)
          (only (sickle internal chez system environments) top-level-bound? top-level-value)
          (only (sickle internal chez text pretty) pretty-print)
          (only (sickle internal core) format gensym? property-list void $object-walk $object-walk-size!)
          (sickle internal debugger frames))

  ;; Objects made from one another share a WALK, which remembers what has been measured.
  (define (new-walk) ($object-walk #f 2))

  (define (inspect/object value) (object-for value (new-walk)))

  (define (inspect-frames frames) (frame-object frames 0 #f (new-walk)))

  (define (invalid type message)
    (assertion-violation 'inspect/object (format "not a message for an object of type ~a" type) message))

  (define-syntax answering
    (syntax-rules ()
      [(_ message otherwise [(name parameter ...) body ...] ...)
       (cond [(and (eq? (car message) 'name) (= (length (cdr message)) (length '(parameter ...))))
              (apply (lambda (parameter ...) body ...) (cdr message))]
             ...
             [else otherwise])]))

  ;; An inspector object with these messages, besides the common ones.
  (define-syntax inspector
    (syntax-rules ()
      [(_ (kind value-of walk) clause ...) (inspector (kind value-of walk #f) clause ...)]
      [(_ (kind value-of walk label) clause ...)
       (lambda (first . rest)
         (let ([message (cons first rest)])
           (answering message (common kind (lambda () value-of) walk label message) clause ...)))]))

  ;; A LABEL is the text of something that is not a Scheme value.
  (define (common kind get walk label message)
    (answering message (invalid kind message)
      [(type) kind]
      [(value) (if (eq? kind 'variable) (invalid kind message) (get))]
      [(size) ($object-walk-size! walk (get))]
      [(write port) (if label (put-string port label) (write (get) port))]
      [(print port) (if label (put-string port (string-append label "\n")) (pretty-print (get) port))]))

  (define (checked index count)
    (unless (and (fixnum? index) (< -1 index count))
      (assertion-violation 'inspect/object "the index is out of range" index))
    index)

  (define (object-for value walk)
    (define (part value) (object-for value walk))
    (define (sequence kind size element)
      (inspector (kind value walk)
        [(length) (size value)]
        [(ref index) (part (element value (checked index (size value))))]))
    (cond [(pair? value)
           (inspector ('pair value walk)
             [(car) (part (car value))]
             [(cdr) (part (cdr value))]
             [(length) (list-shape value)])]
          [(box? value) (inspector ('box value walk) [(unbox) (part (unbox value))])]
          [(vector? value) (sequence 'vector vector-length vector-ref)]
          [(string? value) (sequence 'string string-length string-ref)]
          [(bytevector? value) (sequence 'bytevector bytevector-length bytevector-u8-ref)]
          [(fxvector? value) (sequence 'fxvector fxvector-length fxvector-ref)]
          [(flvector? value) (sequence 'flvector flvector-length flvector-ref)]
          [(symbol? value) (symbol-object value walk)]
          [(continuation? value)
           (let ([frames (frames-of value)])
             (frame-object (if (zero? (vector-length frames)) (vector (procedure-view value)) frames) 0 value walk))]
          [(procedure? value) (procedure-object value walk)]
          [(port? value) (port-object value walk)]
          [(record? value) (record-object value walk)]
          [(condition? value)
           (let ([parts (simple-conditions value)])
             (inspector ('record value walk)
               [(name) (part "compound-condition")]
               [(fields) (part '(components))]
               [(length) 1]
               [(accessible? field) #t]
               [(mutable? field) #f]
               [(ref field) (checked (if (eq? field 'components) 0 field) 1) (part parts)]))]
          [else (inspector ('simple value walk))]))

  (define (list-shape items)
    (let ([seen (make-eq-hashtable)])
      (let follow ([rest items])
        (cond [(null? rest) (list 'proper (hashtable-size seen))]
              [(not (pair? rest)) (list 'improper (hashtable-size seen))]
              [(hashtable-contains? seen rest) (list 'circular (hashtable-size seen))]
              [else (hashtable-set! seen rest #t) (follow (cdr rest))]))))

  (define (symbol-object symbol walk)
    (inspector ('symbol symbol walk)
      [(name) (object-for (symbol->string symbol) walk)]
      [(gensym?) (gensym? symbol)]
      [(property-list) (object-for (property-list symbol) walk)]
      [(top-level-value)
       (if (top-level-bound? symbol)
           (object-for (top-level-value symbol) walk)
           (inspector ('unbound (void) walk "#<unbound>")))]))

  (define (port-object port walk)
    (inspector ('port port walk)
      [(input?) (input-port? port)]
      [(output?) (output-port? port)]
      [(binary?) (binary-port? port)]
      [(closed?) (port-closed? port)]
      [(name) (object-for (port-name port) walk)]
      [(handler) (object-for (port-handler port) walk)]
      [(input-size) (and (input-port? port) (port-input-size port))]
      [(input-index) (and (input-port? port) (port-input-index port))]
      [(input-buffer) (object-for (if (input-port? port) (port-input-buffer port) "") walk)]
      [(output-size) (and (output-port? port) (port-output-size port))]
      [(output-index) (and (output-port? port) (port-output-index port))]
      [(output-buffer) (object-for (if (output-port? port) (port-output-buffer port) "") walk)]))

  (define (record-object record walk)
    (let* ([type (record-rtd record)] [names (csv7:record-type-field-names type)])
      (inspector ('record record walk)
        [(name) (object-for (csv7:record-type-name type) walk)]
        [(fields) (object-for names walk)]
        [(length) (length names)]
        [(rtd) (object-for type walk)]
        [(accessible? field) (procedure? (csv7:record-field-accessor type field))]
        [(mutable? field) (csv7:record-field-mutable? type field)]
        [(ref field) (object-for ((csv7:record-field-accessor type field) record) walk)]
        [(set! field value) ((csv7:record-field-mutator type field) record value)])))

  (define (variable-object view index walk)
    (let* ([variables (view-variables view)] [variable (list-ref variables (checked index (length variables)))])
      (inspector ('variable (variable-value variable) walk)
        [(name) (variable-name variable)]
        [(ref) (object-for (variable-value variable) walk)]
        [(set! value) (variable-set! variable value)])))

  (define (form-object source walk)
    (and source (source-form source) (object-for (source-form source) walk)))

  (define (source-path source)
    (if (and source (source-file source))
        (values (source-file source) (source-line source) (or (source-column source) 1))
        (values)))

  (define (code-object view walk)
    (let* ([code (view-code view)] [name (and code (source-name code))])
      (inspector ('code view walk (format "#<code~@[ ~a~]>" name))
        [(name) name]
        [(realm) #f]
        [(source) (form-object code walk)]
        [(source-object) (and code (source-object code))]
        [(source-path) (source-path code)]
        [(free-count) (apply + (map (lambda (scope) (length (scope-variables scope))) (cdr (view-scopes view))))])))

  (define (procedure-object procedure walk)
    (let ([view (procedure-view procedure)])
      (inspector ('procedure procedure walk)
        [(length) (length (view-variables view))]
        [(ref index) (variable-object view index walk)]
        [(eval form) (evaluate-among view (view-scopes view) form)]
        [(code) (code-object view walk)])))

  ;; WHOLE is the continuation that starts at this frame, if it is at hand. The message frames is for the inspector.
  (define (frame-object frames index whole walk)
    (define view (vector-ref frames index))
    (define depth (- (vector-length frames) index))
    (define (link steps) (frame-object frames (+ index (checked steps depth)) (and (eqv? steps 0) whole) walk))
    (define label
      (format "#<continuation~@[ in ~a~]>" (let ([code (view-code view)]) (and code (source-name code)))))
    (inspector ('continuation (or whole (return-to view)) walk label)
      [(length) (length (view-variables view))]
      [(ref index) (variable-object view index walk)]
      [(eval form) (evaluate-among view (view-scopes view) form)]
      [(code) (code-object view walk)]
      [(depth) depth]
      [(link) (link 1)]
      [(link* steps) (link steps)]
      [(source) (form-object (view-source view) walk)]
      [(source-object) (source-object (view-source view))]
      [(source-path) (source-path (view-source view))]
      [(frames) (values frames index)])))
