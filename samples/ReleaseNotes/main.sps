#!r6rs
;;; Turns a folder of VERSION.md files into one page of HTML, newest version first.
(import (rnrs) (sickle clr))

(clr-using System.IO Markdig)

(define pipeline
  (clr-call (clr-call (clr-new MarkdownPipelineBuilder) UseEmphasisExtras) Build))

(define-record-type release (fields version text))

;; Starts to read a file, or gives #f if its name is not a version.
(define (start-release path)
  (let-values ([(valid? version) (clr-call Version TryParse (clr-call Path GetFileNameWithoutExtension path))])
    (and valid? (make-release version (clr-call File ReadAllTextAsync path)))))

(define (newer? a b)
  (clr-call Version op_GreaterThan (release-version a) (release-version b)))

(define (print-release release)
  (let ([markdown (clr-call String Format "## {0}\n{1}" (release-version release) (await (release-text release)))])
    (display (clr-call Markdown ToHtml (clr-as string markdown) pipeline))))

(define (fail message)
  (put-string (current-error-port) (string-append message "\n"))
  (exit 1))

(unless (= (length (command-line)) 2)
  (fail "usage: ReleaseNotes FOLDER"))

(guard (problem [(and (clr-error? problem) (clr-is? IOException (clr-error-exception problem)))
                 (fail (condition-message problem))])
  (let ([paths (clr->list (clr-call Directory GetFiles (cadr (command-line)) "*.md"))])
    (for-each print-release (list-sort newer? (filter values (map start-release paths))))))
