/** "moments", whether the address ends in .html or not. */
export const PAGE_NAME: string = /([\w-]*)(\.html)?$/.exec(location.pathname)![1] || "index";
