;;; pitcrew for Emacs 29 or later -*- lexical-binding: t -*-
;; Load it from your init file. Linked fields need yasnippet. `M-x eglot-code-actions` tests and submits.
;; Eglot runs one server a buffer, so inside a workspace pitcrew takes the place of any other.

(require 'eglot)

(defun pitcrew-workspace (folder)
  "The pitcrew workspace that FOLDER is in, as a project."
  (when-let* ((root (locate-dominating-file folder ".pitcrew")))
    (cons 'transient root)))

(defun pitcrew-start ()
  "Attach pitcrew to a file of a workspace."
  (when (and buffer-file-name (pitcrew-workspace default-directory))
    (setq-local eglot-server-programs `((,major-mode "pitcrew" "lsp")))
    (eglot-ensure)))

(add-hook 'project-find-functions #'pitcrew-workspace)
(add-hook 'prog-mode-hook #'pitcrew-start)
